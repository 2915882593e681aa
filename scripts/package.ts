/** Makes the `.vsix` in the top folder. */
import { packageExtension } from "./editor/vsix";
import { script } from "./script";

script(async () => {
  console.log(`\nInstall it with: code --install-extension "${await packageExtension()}"`);
});
