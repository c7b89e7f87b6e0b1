# The random machines, which other tests draw on too.
set(generators Gadgets.cpp Inputs.cpp Marathons.cpp Shapes.cpp)
add_library(tmc-shapes STATIC ${generators})
target_link_libraries(tmc-shapes PUBLIC tmc-ir)

file(GLOB sources RELATIVE ${CMAKE_CURRENT_SOURCE_DIR} CONFIGURE_DEPENDS *.cpp)
list(REMOVE_ITEM sources ${generators})
add_executable(tmc-differential ${sources})
target_link_libraries(tmc-differential PRIVATE tmc-shapes tmc-image tmc-runtime)
