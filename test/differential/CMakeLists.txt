file(GLOB sources CONFIGURE_DEPENDS *.cpp)
add_executable(tmc-differential ${sources})
target_link_libraries(tmc-differential PRIVATE tmc-image tmc-runtime)
