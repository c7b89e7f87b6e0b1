// The settings of sanitized programs. They are compiled in, since some tests empty the environment.

/// LLVM's libraries are not instrumented, so they never unpoison the slabs of the allocator that they share with ours.
/// A finding aborts, since exit code 1 would pass for a rejection.
// NOLINTNEXTLINE(bugprone-reserved-identifier,readability-identifier-naming)
extern "C" const char *__asan_default_options() { return "allow_user_poisoning=0:abort_on_error=1"; }
