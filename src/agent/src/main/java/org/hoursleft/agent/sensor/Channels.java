package org.hoursleft.agent.sensor;

import java.util.ArrayList;
import java.util.Collection;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import org.hoursleft.agent.hours.Moment;
import org.hoursleft.agent.sensor.DerivedSettings.Kind;
import org.hoursleft.agent.state.Sections;

/** Every signal that the config uses. A frame holds one number, or NaN, for each measured one. */
public final class Channels {
  private final Map<String, Channel> byName = new LinkedHashMap<>();
  private final Channel[] measured;
  private final Channel[] derived;
  private final Derivation[] derivations;

  /** A derived signal may use those that come before it in the map. */
  public Channels(
      Collection<String> measuredNames,
      Map<String, DerivedSettings> derivedSettings,
      Map<String, SensorSettings> sensors,
      Moment now) {
    List<String> names = new ArrayList<>(measuredNames);
    names.addAll(derivedSettings.keySet());
    for (String name : names) {
      SensorSettings settings = sensors.getOrDefault(name, SensorSettings.DEFAULT);
      byName.put(name, new Channel(name, byName.size(), settings, now));
    }
    measured = measuredNames.stream().map(this::get).toArray(Channel[]::new);
    derived = derivedSettings.keySet().stream().map(this::get).toArray(Channel[]::new);
    derivations = new Derivation[derived.length];
    int next = 0;
    for (DerivedSettings settings : derivedSettings.values()) {
      derivations[next] = derive(derived[next], settings, now);
      next++;
    }
  }

  /** The name of the channel with this index. */
  public String name(int index) {
    return (index < measured.length ? measured[index] : derived[index - measured.length]).name();
  }

  public Channel get(String name) {
    Channel channel = byName.get(name);
    if (channel == null) {
      throw new IllegalArgumentException("the config uses no signal '" + name + "'");
    }
    return channel;
  }

  public int frameSize() {
    return measured.length;
  }

  /** Makes this the frame in hand. */
  public void take(double[] frame, boolean stopped) {
    for (int i = 0; i < measured.length; i++) {
      measured[i].take(frame[i], stopped);
    }
    for (int i = 0; i < derived.length; i++) {
      derived[i].take(derivations[i].next(stopped), stopped);
    }
  }

  public void save(Sections into) {
    byName.forEach((name, channel) -> into.save(Sections.name("signal", name), channel));
    for (int i = 0; i < derived.length; i++) {
      into.save(sectionOf(derived[i]), derivations[i]);
    }
  }

  /** The moment must have been restored first. */
  public void restore(Sections from) {
    for (Channel channel : byName.values()) {
      if (!from.restore(Sections.name("signal", channel.name()), channel)) {
        channel.startWatching();
      }
    }
    for (int i = 0; i < derived.length; i++) {
      from.restore(sectionOf(derived[i]), derivations[i]);
    }
  }

  private static String sectionOf(Channel derived) {
    StringBuilder name = new StringBuilder(Sections.name("derived", derived.name()));
    derived.inputs().forEach(input -> name.append(Sections.name("", input.name())));
    return name.toString();
  }

  private Derivation derive(Channel result, DerivedSettings settings, Moment now) {
    List<Channel> inputs = new ArrayList<>();
    settings.inputs().forEach(input -> inputs.add(get(input.text())));
    Channel a = inputs.get(0);
    Channel b = inputs.get(inputs.size() - 1);
    boolean ratio = settings.kind == Kind.RATIO;
    boolean arithmetic = ratio || settings.kind == Kind.DIFFERENCE;
    result.deriveFrom(inputs, !arithmetic);
    if (!arithmetic) {
      return new Consumption(settings, a, b, now);
    }
    return stopped -> {
      double value = ratio ? a.fresh() / b.current() : a.fresh() - b.current();
      return Double.isFinite(value) ? settings.scale * value : Double.NaN;
    };
  }
}
