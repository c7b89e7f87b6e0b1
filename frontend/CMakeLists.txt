find_package(EXPAT REQUIRED)
find_library(LIBYAML yaml REQUIRED)

file(GLOB_RECURSE sources CONFIGURE_DEPENDS *.cpp)
add_library(tmc-frontend STATIC ${sources})
target_link_libraries(tmc-frontend PUBLIC tmc-ir PRIVATE EXPAT::EXPAT ${LIBYAML})
