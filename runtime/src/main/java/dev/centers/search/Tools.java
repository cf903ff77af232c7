package dev.centers.search;

import static java.util.Objects.requireNonNull;

import dev.centers.search.Workspace.Care;
import org.jspecify.annotations.Nullable;

/** What a lane keeps for the structure that it is working in. */
final class Tools {
  /** Null outside any structure. */
  @Nullable Structure structure;

  /** Null unless they bound the nodes. */
  @Nullable OuterApproximation tangents;

  private final Space space;
  private final Workspace workspace;
  private @Nullable Propagation propagation;

  Tools(Space space, Workspace workspace) {
    this.space = space;
    this.workspace = workspace;
  }

  @SuppressWarnings("ReferenceEquality")
  void enter(@Nullable Structure next, boolean tangentsRefuted) {
    if (next != structure) {
      structure = next;
      propagation = next == null ? null : new Propagation(space, next.linear, workspace.effort);
      boolean suits = next != null && next.suitsTangents() && !tangentsRefuted;
      tangents = suits ? new OuterApproximation(space, requireNonNull(next), workspace) : null;
    }
    tangents = tangentsRefuted ? null : tangents;
  }

  /** Returns the widest box of the structure. The caller must not change it. */
  Box widest() {
    return structure == null ? space.whole : structure.narrowed;
  }

  /** Narrows a part of the widest box by the linear rows; returns false if they leave no point. */
  boolean narrow(Box box) {
    return propagation == null || propagation.narrowFrom(widest(), box);
  }

  /** Does the same for a box that was narrow until one variable's range changed. */
  boolean narrowAfter(int variable, Box box) {
    return propagation == null || propagation.narrowAfter(variable, box);
  }

  /** Holds a choice in a narrow box, if the linear rows allow. {@code trial} is a workspace. */
  boolean holds(int j, double value, Box box, Box trial) {
    workspace.effort.add(space.size);
    trial.copyFrom(box);
    trial.set(j, value, value);
    boolean possible = narrowAfter(j, trial);
    if (possible) {
      box.copyFrom(trial);
    }
    return possible;
  }

  /** Sets a box to a node's; returns false if the node has no point. */
  boolean load(Node node, Box box) {
    workspace.effort.add(500 + 10L * space.size);
    box.copyFrom(widest());
    return Restriction.narrow(node.restrictions, box) && narrow(box);
  }

  Care care() {
    return structure == null || structure.needsScrutiny ? Care.THOROUGH : Care.QUICK;
  }
}
