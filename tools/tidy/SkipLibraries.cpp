// A plugin that keeps clang-tidy's checks out of system headers. It hides what they find there anyway, but spends
// three quarters of its time finding it.
#include <clang-tidy/ClangTidyCheck.h>
#include <clang-tidy/ClangTidyModule.h>
#include <clang-tidy/ClangTidyModuleRegistry.h>

namespace clang::tidy {
namespace {

struct SkipLibraries : ClangTidyCheck {
  using ClangTidyCheck::ClangTidyCheck;

  /// The translation unit is matched before anything in it is visited.
  void registerMatchers(ast_matchers::MatchFinder *finder) override {
    finder->addMatcher(ast_matchers::translationUnitDecl(), this);
  }

  void check(const ast_matchers::MatchFinder::MatchResult &result) override {
    std::vector<Decl *> own;
    for (Decl *declaration : result.Context->getTranslationUnitDecl()->decls())
      if (!result.SourceManager->isInSystemHeader(declaration->getLocation()))
        own.push_back(declaration);
    result.Context->setTraversalScope(own);
  }
};

struct Module : ClangTidyModule {
  void addCheckFactories(ClangTidyCheckFactories &factories) override {
    factories.registerCheck<SkipLibraries>("tmc-skip-libraries");
  }
};

const ClangTidyModuleRegistry::Add<Module> registration("tmc", "Keeps checks out of system headers");

} // namespace
} // namespace clang::tidy
