configure_file(lit.site.cfg.py.in lit.site.cfg.py @ONLY)
add_subdirectory(fuzz)
add_subdirectory(differential)
add_subdirectory(library)
add_subdirectory(search)

if(TMC_SANITIZE)
  target_sources(tmc PRIVATE support/AsanOptions.cpp)
endif()
