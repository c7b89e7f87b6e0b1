// The kinds of machine that the test generates.
#pragma once

#include "test/differential/Sketch.h"

namespace tmc::differential {

struct Shape {
  const char *name;
  /// What `findTraits` must see in most machines of this shape.
  const char *trait;
  void (*generate)(Sketch &);
};

llvm::ArrayRef<Shape> shapes();

} // namespace tmc::differential
