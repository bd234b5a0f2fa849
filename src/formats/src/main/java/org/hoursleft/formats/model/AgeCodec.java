package org.hoursleft.formats.model;

import com.fasterxml.jackson.core.JsonGenerator;
import java.io.IOException;
import org.hoursleft.formats.input.Node;
import org.hoursleft.formats.output.JsonOutput;
import org.hoursleft.prognosis.Model;
import org.hoursleft.prognosis.usage.AgeModel;
import org.hoursleft.prognosis.usage.LifeDistribution;
import org.hoursleft.prognosis.usage.LognormalLife;
import org.hoursleft.prognosis.usage.TabulatedLife;
import org.hoursleft.prognosis.usage.WeibullLife;

/** Life by age: a Weibull (the default) or lognormal distribution, or a table of any other. */
final class AgeCodec implements ModelCodec {
  private static final String DISTRIBUTION = "distribution";

  @Override
  public String kind() {
    return "age";
  }

  @Override
  public boolean handles(Model model) {
    return model instanceof AgeModel;
  }

  @Override
  public Model read(Node body) {
    return new AgeModel(readLife(body));
  }

  private static LifeDistribution readLife(Node body) {
    Node named = body.find(DISTRIBUTION);
    switch (named == null ? "weibull" : named.oneOf("weibull", "lognormal", "table")) {
      case "lognormal":
        body.allowKeys(DISTRIBUTION, "median_hours", "log_sd");
        return new LognormalLife(
            body.get("median_hours").positive(), body.get("log_sd").positive());
      case "table":
        body.allowKeys(DISTRIBUTION, "hours", "failed_percent");
        return new TabulatedLife(body.get("hours").numbers(), body.get("failed_percent").numbers());
      default:
        body.allowKeys(DISTRIBUTION, "shape", "scale_hours");
        return new WeibullLife(body.get("shape").positive(), body.get("scale_hours").positive());
    }
  }

  @Override
  public void write(Model model, JsonGenerator json) throws IOException {
    LifeDistribution life = ((AgeModel) model).life();
    if (life instanceof WeibullLife) {
      json.writeStringField(DISTRIBUTION, "weibull");
      JsonOutput.number(json, "shape", ((WeibullLife) life).shape());
      JsonOutput.number(json, "scale_hours", ((WeibullLife) life).scaleHours());
    } else if (life instanceof LognormalLife) {
      json.writeStringField(DISTRIBUTION, "lognormal");
      JsonOutput.number(json, "median_hours", ((LognormalLife) life).medianHours());
      JsonOutput.number(json, "log_sd", ((LognormalLife) life).logSd());
    } else if (life instanceof TabulatedLife) {
      json.writeStringField(DISTRIBUTION, "table");
      JsonOutput.numbers(json, "hours", ((TabulatedLife) life).hours());
      JsonOutput.numbers(json, "failed_percent", ((TabulatedLife) life).failedPercent());
    } else {
      throw new IllegalArgumentException("no file format for " + life.getClass().getName());
    }
  }
}
