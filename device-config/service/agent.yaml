# A starting point: one part with one sensor. docs/config.md lists every key.
# To write one that fits the machine: sudo hoursleft-agent init /etc/hoursleft/agent.yaml --force
# After each change: sudo hoursleft-agent check /etc/hoursleft/agent.yaml
machine: my-tractor # unique in the fleet
state_dir: /var/lib/hoursleft # the only folder that the service may write

# Without this the agent works alone, and sends its records once a broker is named.
# mqtt:
#   url: tcp://127.0.0.1:1883

sources:
  - port: /dev/serial/by-id/my-adapter # 'hoursleft-agent inspect' lists the ports
    baud: 115200
    protocol: lines # such as hours=1203.5,blowby=41.2
hour_meter: hours

parts:
  - name: piston-rings
    limit: 90 # an example; use the maker's limit, or name a trained model with 'model:'
    signals: {value: blowby}
    window_hours: 1
