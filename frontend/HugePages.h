// A large machine is a million small allocations, and faulting their pages in one by one takes longer than parsing.
#pragma once

namespace tmc::frontend {

/// While it lives, `malloc` takes fresh memory in huge pages, if the system has them.
class HugePages {
public:
  HugePages();
  HugePages(const HugePages &) = delete;
  ~HugePages();

private:
  bool isActive = false;
};

} // namespace tmc::frontend
