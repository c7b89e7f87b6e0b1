// The kinds of machine that the test generates.
#pragma once

#include "test/differential/Sketch.h"

namespace tmc::differential {

struct Shape {
  const char *name;
  /// What `findTraits` must see in most machines of this shape.
  const char *trait;
  /// The engine or kernel that must be seen to take steps.
  const char *fastPath;
  /// The same for a trial in this process. Null if the shape is costly or all about generated code: then it is
  /// tried there only when it is named.
  const char *engine;
  void (*generate)(Sketch &);
};

llvm::ArrayRef<Shape> shapes();

} // namespace tmc::differential
