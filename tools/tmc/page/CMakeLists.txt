# The page's script and style are bundled, and embedded in tmc with dagre, which lays out the state graph.
find_program(TMC_ESBUILD esbuild REQUIRED)
find_file(TMC_DAGRE dagre.js HINTS /usr/lib/python3/dist-packages/xstatic/pkg/dagre/data REQUIRED)

set(bundles page.css script/main.js script/worker/main.js)
file(GLOB_RECURSE scripts CONFIGURE_DEPENDS script/*.ts)
add_custom_command(
  OUTPUT ${bundles}
  COMMAND ${TMC_ESBUILD} page.css script/main.ts script/worker/main.ts --bundle --minify --target=es2020
          --log-level=warning --outdir=${CMAKE_CURRENT_BINARY_DIR}
  DEPENDS page.css ${scripts}
  WORKING_DIRECTORY ${CMAKE_CURRENT_SOURCE_DIR}
  COMMENT "Bundling the page")

# Its licences ask for their notices in every copy, so they are marked for the minifier to keep.
add_custom_command(
  OUTPUT dagre.js
  COMMAND sed -zE "s,/\\*([[:space:]*]*Copyright),/*!\\1,g" ${TMC_DAGRE} |
          ${TMC_ESBUILD} --minify --legal-comments=eof --log-level=error > dagre.js
  DEPENDS ${TMC_DAGRE}
  VERBATIM)

configure_file(page.html page.html COPYONLY)
set(assets ${bundles} dagre.js page.html)
list(TRANSFORM assets PREPEND ${CMAKE_CURRENT_BINARY_DIR}/)

add_library(tmc-page OBJECT Assets.cpp Description.cpp Page.cpp ${assets})
set_source_files_properties(Assets.cpp PROPERTIES COMPILE_DEFINITIONS TMC_BUILD_DIR="${PROJECT_BINARY_DIR}"
                                                  OBJECT_DEPENDS "${assets}")
