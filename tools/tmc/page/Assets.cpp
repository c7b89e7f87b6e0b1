#include "tools/tmc/page/Assets.h"

#include "codegen/target/Embed.h"

namespace tmc::page {

TMC_EMBED(pageForm, "tools/tmc/page/page.html");
TMC_EMBED(pageStyle, "tools/tmc/page/page.css");
TMC_EMBED(mainScript, "tools/tmc/page/script/main.js");
TMC_EMBED(workerScript, "tools/tmc/page/script/worker/main.js");
TMC_EMBED(dagreScript, "tools/tmc/page/dagre.js");

} // namespace tmc::page
