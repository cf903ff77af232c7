package dev.centers.processor;

import dev.centers.processor.analyse.Analyser;
import dev.centers.processor.differentiate.Differentiator;
import dev.centers.processor.emit.AdapterWriter;
import dev.centers.processor.emit.Output;
import dev.centers.processor.ir.Analysed;
import dev.centers.processor.ir.Compiled;
import dev.centers.processor.ir.Diagnostics;
import dev.centers.processor.ir.Message;
import dev.centers.processor.ir.Model;
import dev.centers.processor.ir.Origin;
import dev.centers.processor.ir.Refusal;
import dev.centers.processor.ir.Workspace;
import dev.centers.processor.read.ModelReader;
import dev.centers.processor.read.Reader;
import dev.centers.processor.simplify.Simplifier;
import java.util.ArrayList;
import java.util.List;
import java.util.function.Consumer;
import java.util.function.Function;
import javax.lang.model.element.TypeElement;
import org.jspecify.annotations.Nullable;

/** Takes one model through the stages. Its messages are held back, in case it must wait a round. */
final class Pipeline implements Diagnostics {
  private final Function<Origin, @Nullable String> locator;
  private final List<Consumer<Diagnostics>> messages = new ArrayList<>();
  private final List<Refusal> errors = new ArrayList<>();
  private boolean waits;

  Pipeline(Function<Origin, @Nullable String> locator) {
    this.locator = locator;
  }

  /** Returns the adapter, or null if the model has errors or needs none. */
  @Nullable Output run(Reader reader, TypeElement type) {
    ModelReader source = reader.open(type, this);
    Output adapter = generate(source.read(), source);
    if (errors.isEmpty()) {
      return adapter;
    }
    if (source.isOnlyPart() && errors.stream().allMatch(Pipeline::needsWhole)) {
      messages.clear();
    } else if (source.isOnlyBase()) {
      // Another processor may yet write the subclass that it lacks.
      waits = true;
      messages.clear();
      boolean mixIn = !source.hasObjective() && errors.stream().allMatch(Pipeline::needsWhole);
      if (!source.isOnlyPart() && !mixIn) {
        String reason =
            "it is abstract, no subclass is compiled with it, and as it stands: "
                + errors.get(0).getMessage();
        warning(source.place(), Message.NO_ADAPTER, type.getSimpleName(), reason);
      }
    }
    return null;
  }

  /** Returns whether an error only shows that a part has no problem of its own. */
  private static boolean needsWhole(Refusal error) {
    return error.kind() == Message.NO_VARIABLES || error.kind() == Message.NOT_HELD;
  }

  private @Nullable Output generate(@Nullable Model model, ModelReader source) {
    if (model == null) {
      return null;
    }
    var workspace = new Workspace(model);
    List<Compiled> formulas = new ArrayList<>();
    for (Analysed analysed : Analyser.analyse(model, source.sight(), workspace, this)) {
      Model.Formula formula = analysed.formula();
      try {
        formulas.add(
            Simplifier.simplify(Differentiator.differentiate(analysed, workspace), workspace));
      } catch (Refusal refusal) {
        error(refusal.calledAt(formula.origin()));
      } catch (StackOverflowError tooDeep) {
        error(new Refusal(formula.origin(), Message.TOO_LARGE, formula.name()));
      }
    }
    return errors.isEmpty() ? AdapterWriter.write(model, workspace, formulas) : null;
  }

  /** Returns whether the model lacks a class that another processor may yet generate. */
  boolean waits() {
    return waits;
  }

  void reportTo(Diagnostics diagnostics) {
    messages.forEach(message -> message.accept(diagnostics));
  }

  @Override
  public void error(Refusal refusal) {
    errors.add(refusal);
    waits |= refusal.kind() == Message.UNRESOLVED;
    messages.add(diagnostics -> diagnostics.error(refusal));
  }

  @Override
  public void warning(Origin origin, Message message, Object... arguments) {
    messages.add(diagnostics -> diagnostics.warning(origin, message, arguments));
  }

  @Override
  public void note(Origin origin, Message message, Object... arguments) {
    messages.add(diagnostics -> diagnostics.note(origin, message, arguments));
  }

  @Override
  public @Nullable String locate(Origin origin) {
    return locator.apply(origin);
  }
}
