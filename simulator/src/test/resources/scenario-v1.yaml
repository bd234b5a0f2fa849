# A combine harvester: the engine on J1939, and added sensors on Modbus RTU.
# All figures are invented but plausible.
version: 1
machine: combine
seed: 1

duty:
  day_hours: 12
  full_load_litres_per_hour: 60
  modes:                       # each day starts cold, in the first mode
    idle: {load: 10, rpm: 1000, minutes: 15}
    transport: {load: 35, rpm: 1600, minutes: 25}
    harvest: {load: 78, rpm: 2100, minutes: 70}
  seasons:
    grain: {hours: 220, ambient: 26, dust: 1.2, mix: {idle: 12, transport: 13, harvest: 75}, rest_days: 35}
    maize: {hours: 130, ambient: 10, dust: 0.8, mix: {idle: 15, transport: 15, harvest: 70}, rest_days: 300}

parts:
  drum-bearing:                # share of its fatigue life; little shows until late
    life_hours: 2600
    life_scatter: 0.3
    run_in_share: 0.04
    final_share: 0.55
    final_from: 0.6
    load_exponent: 1.5
    rest_day_hours: 0.3
  fan-bearing:
    life_hours: 2800
    life_scatter: 0.3
    run_in_share: 0.04
    final_share: 0.55
    final_from: 0.6
    load_exponent: 0.5
    rest_day_hours: 0.3
  air-filter:                  # restriction at harvest speed, in kPa
    new: 2
    limit: 6.2
    life_hours: 520
    life_scatter: 0.2
    day_scatter: 0.5
    run_in_share: 0
    final_share: 0.45
    final_from: 0.4
    load_exponent: 0.5
    dust_exponent: 1
  drive-belt:                  # slip at harvest load, in percent
    new: 1
    limit: 5
    life_hours: 1500
    life_scatter: 0.25
    run_in_share: 0.15
    rest_day_hours: 0.2

sensors:
  drum_vibration:              # mm/s RMS
    part: drum-bearing
    new: 2.2
    worn: 11
    follows:
      engine_speed: {at: 2100, power: 1}
      engine_load: {at: 78, power: 0.25}
    noise: 0.1
    unit_scatter: 0.08
    resolution: 0.01
  fan_vibration:
    part: fan-bearing
    new: 1.6
    worn: 9
    follows:
      engine_speed: {at: 2100, power: 1.2}
    noise: 0.1
    unit_scatter: 0.08
    resolution: 0.01
  air_restriction:             # kPa; rises with the air drawn
    part: air-filter
    new: 2
    worn: 6.2
    follows:
      engine_speed: {at: 2100, power: 1.4}
      engine_load: {at: 78, power: 0.35}
    noise: 0.03
    unit_scatter: 0.01
    resolution: 0.01
  drive_speed: {kind: belt, ratio: 0.5, new: 0, noise: 0.001, resolution: 0.1}      # rpm
  driven_speed:                # rpm; new and worn are slip in percent
    kind: belt
    ratio: 0.5
    part: drive-belt
    new: 1
    worn: 5
    follows:
      engine_load: {at: 78, power: 0.8}
    noise: 0.001
    resolution: 0.1

ports:
  can:
    protocol: slcan
    signals: [engine_hours, engine_speed, engine_load, oil_temperature, coolant_temperature]
  rs485:
    protocol: modbus
    baud: 19200
    registers:
      drum_vibration: {unit: 1, address: 0, scale: 0.01}
      fan_vibration: {unit: 1, address: 1, scale: 0.01}
      air_restriction: {unit: 2, address: 0, type: float32, order: CDAB}
      drive_speed: {unit: 3, address: 0, scale: 0.1}
      driven_speed: {unit: 3, address: 1, scale: 0.1}

faults:
  - {kind: spike, signal: drum_vibration, size: 5, every_hours: 5}          # a stone or a wad of straw
  - {kind: spike, signal: fan_vibration, size: 4, every_hours: 20}
  - {kind: stuck, signal: drum_vibration, every_hours: 2500, hours: 40}
  - {kind: step, signal: fan_vibration, size: 3, every_hours: 5000, hours: 25}    # a loose mount
  - {kind: absent, signal: air_restriction, every_hours: 1500, hours: 12}
  - {kind: out_of_range, signal: air_restriction, size: 99, every_hours: 2000, hours: 8}
  - {kind: spike, signal: driven_speed, size: 0.5, every_hours: 30}         # lost pulses
  - {kind: spike, signal: engine_hours, size: 40, every_hours: 1500}
  - {kind: trouble_code, spn: 110, fmi: 16, every_hours: 500, hours: 20}    # coolant too hot
  - {kind: noise, port: can, every_hours: 20}
  - {kind: corrupt, port: rs485, every_hours: 30}
  - {kind: unplugged, port: rs485, every_hours: 3000, hours: 5}
