add_executable(tmc-long-runs LongRuns.cpp)
target_link_libraries(tmc-long-runs PRIVATE tmc-shapes tmc-giants)
