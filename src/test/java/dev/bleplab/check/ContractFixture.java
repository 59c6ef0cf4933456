package dev.bleplab.check;

import dev.bleplab.pulse.Pulse;
import java.util.OptionalDouble;
import net.jqwik.api.EdgeCasesMode;
import net.jqwik.api.PropertyDefaults;
import net.jqwik.api.lifecycle.AddLifecycleHook;
import net.jqwik.api.lifecycle.AroundPropertyHook;
import net.jqwik.api.lifecycle.PropagationMode;
import net.jqwik.api.lifecycle.PropertyExecutionResult;
import net.jqwik.api.lifecycle.PropertyExecutor;
import net.jqwik.api.lifecycle.PropertyLifecycleContext;

/** The contract for whichever pulse {@link PulseContractTest} puts here. */
@PropertyDefaults(tries = 12, edgeCases = EdgeCasesMode.NONE)
@AddLifecycleHook(
    value = ContractFixture.Seeded.class,
    propagateTo = PropagationMode.ALL_DESCENDANTS)
class ContractFixture implements PulseContract {
  static Pulse pulse = Faults.SOUND;
  static OptionalDouble budgetDb = OptionalDouble.empty();
  static boolean minimumPhase;

  static final class Seeded implements AroundPropertyHook {
    @Override
    public PropertyExecutionResult aroundProperty(
        PropertyLifecycleContext context, PropertyExecutor property) {
      context.attributes().setSeed("3");
      return property.execute();
    }
  }

  @Override
  public Pulse pulse() {
    return pulse;
  }

  @Override
  public OptionalDouble aliasBudgetDb() {
    return budgetDb;
  }

  @Override
  public boolean minimumPhase() {
    return minimumPhase;
  }
}
