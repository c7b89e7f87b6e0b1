add_executable(tmc-many-runs ManyRuns.cpp)
target_link_libraries(tmc-many-runs PRIVATE tmc-image tmc-runtime)
