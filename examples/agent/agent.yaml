# A small agent to try without a machine:
#   bin/hoursleft-agent replay examples/agent/agent.yaml examples/agent/capture.txt
# The capture is simulated: blow-by that reaches its limit at 2,000 h, with noise,
# idling, a spike, line noise and one wild reading of the hour meter.
machine: m1
state_dir: state
sources:
  - {port: /dev/ttyUSB0, baud: 115200, protocol: lines}
hour_meter: hours
parts:
  - name: piston-rings
    limit: 60                    # L/min; without a model the part's own trend is followed
    signals: {value: blowby}
    window_hours: 50
    when: {rpm: [1800, 2200]}
