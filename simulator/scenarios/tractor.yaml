# A 150 kW tractor with a J1939 bus and no added sensors. All figures are invented but plausible.
version: 1
machine: tractor
seed: 1
profile: ../../device-config/tractor/agent.yaml

duty:
  day_hours: 9
  full_load_litres_per_hour: 38
  modes:                       # each day starts cold, in the first mode
    idle: {load: 10, rpm: 850, minutes: 15}
    transport: {load: 45, rpm: 1750, minutes: 30}
    light-field: {load: 55, rpm: 1850, minutes: 60}
    tillage: {load: 82, rpm: 1950, minutes: 60}
  seasons:
    spring: {hours: 300, ambient: 10, mix: {idle: 15, transport: 15, light-field: 25, tillage: 45}}
    summer: {hours: 250, ambient: 24, mix: {idle: 20, transport: 35, light-field: 45}, rest_days: 20}
    autumn: {hours: 350, ambient: 9, mix: {idle: 12, transport: 23, tillage: 65}, rest_days: 90}
    winter: {hours: 60, ambient: -8, mix: {idle: 45, transport: 55}, rest_days: 50}

parts:
  crank-bearings:              # clearance in mm
    new: 0.07
    limit: 0.25
    life_hours: 6500
    life_scatter: 0.22
    cold_start_hours: 1.5
    rest_day_hours: 0.5
  clutch:                      # share of the lining used; nothing shows it
    life_hours: 4200
    life_scatter: 0.2
    load_exponent: 2
  injectors:                   # nothing shows their wear either
    life_hours: 4500
    life_scatter: 0.22
    load_exponent: 0.5

sensors:
  oil_pressure:                # kPa; falls as the bearings open up, and with hot, thin oil
    part: crank-bearings
    new: 420
    worn: 230
    follows:
      engine_speed: {at: 1850, power: 0.55}
      oil_temperature: {at: 90, per_unit: -0.008}
    noise: 0.02
    unit_scatter: 0.025
    resolution: 4

ports:
  can:
    protocol: slcan
    signals: [engine_hours, engine_speed, engine_load, engine_torque, oil_pressure, oil_temperature,
              coolant_temperature, fuel_rate, battery_voltage]

faults:
  - {kind: spike, signal: oil_pressure, size: 0.3, every_hours: 40}
  - {kind: stuck, signal: oil_pressure, every_hours: 3000, hours: 60}
  - {kind: absent, signal: oil_pressure, every_hours: 2000, hours: 20}
  - {kind: out_of_range, signal: oil_pressure, size: 1000, every_hours: 3000, hours: 10}
  - {kind: step, signal: oil_pressure, size: -80, every_hours: 8000, hours: 40}
  - {kind: spike, signal: engine_hours, size: 40, every_hours: 1500}
  - {kind: trouble_code, spn: 110, fmi: 16, every_hours: 900, hours: 30}    # coolant too hot
  - {kind: trouble_code, spn: 97, fmi: 15, every_hours: 700, hours: 120}    # water in the fuel
  - {kind: noise, port: can, every_hours: 20}
  - {kind: cut, port: can, every_hours: 30}
  - {kind: unplugged, port: can, every_hours: 3000, hours: 5}
