find_library(UTF8PROC utf8proc REQUIRED)

file(GLOB_RECURSE sources CONFIGURE_DEPENDS *.cpp)
add_library(tmc-ir STATIC ${sources})
target_link_libraries(tmc-ir PUBLIC LLVMSupport fmt::fmt ${UTF8PROC})
