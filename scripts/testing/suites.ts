/** The parts of `npm test`, each with what it needs beyond Node and git. */
import { delimiter } from "node:path";
import { findBrowser } from "../../test/support/browser";
import { canInstall, installFromConda, type CondaEnvironment } from "../conda";
import { installFromDebian, outputOf } from "../debian";
import { NEWEST, obstacleTo } from "../editor/install";
import { wantsDesktop } from "../editor/run-suite";
import { packageExtension } from "../editor/vsix";
import { obstacleToPython, withInstalledWheel } from "../wheel";
import { mocha, pytest, vitest, type TestCount } from "./runners";

export interface TestSuite {
  readonly summary: string;
  /** Each installs what it can, and gives what the person must install, if anything. */
  readonly needs: readonly (() => string | undefined)[];
  /** Other suites hold its tests too. */
  readonly onlyIfNamed?: true;
  run(filters: string[]): Promise<TestCount>;
}

const INSTALLED = "--config=test/editor/vitest.config.mts";
const POWERSHELL: CondaEnvironment = { name: "powershell", packages: ["powershell=7.6"] };

export const SUITES: Record<string, TestSuite> = {
  quick: {
    summary: "those of the unit tests that take moments",
    needs: [],
    onlyIfNamed: true,
    run: (filters) => vitest(["--config=test/quick.config.mts", ...filters]),
  },
  unit: {
    summary: "the solver, the readers, the engine, the command and the library",
    needs: [],
    run: (filters) => vitest(["--exclude=test/view/**", ...filters], withPowerShell()),
  },
  view: {
    summary: "the picture, in a browser",
    needs: [obstacleToBrowser],
    run: (filters) => vitest(["--exclude=test/!(view)/**", ...filters]),
  },
  package: {
    summary: "the .vsix's contents, and the npm package as installed",
    needs: [],
    async run(filters) {
      await packageExtension();
      return vitest([INSTALLED, "--exclude=test/editor/**", ...filters]);
    },
  },
  host: {
    summary: "the extension, inside VS Code's extension host",
    needs: [obstacleToHost],
    run: mocha,
  },
  installed: {
    summary: "the .vsix, installed in VS Code and used through a browser",
    needs: [() => obstacleTo(NEWEST), obstacleToBrowser],
    async run(filters) {
      await packageExtension();
      return vitest([INSTALLED, "--exclude=test/package/**", ...filters]);
    },
  },
  python: {
    summary: "the wheel, the Jupyter kernel and the R file",
    needs: [obstacleToPython],
    run: (filters) => withInstalledWheel((python) => pytest(python, filters)),
  },
  notebooks: {
    summary: "the kernel and the wheel in JupyterLab, and their outputs in VS Code",
    needs: [obstacleToPython, () => obstacleTo(NEWEST), obstacleToBrowser],
    async run(filters) {
      await packageExtension();
      const args = ["--config=test/jupyter/vitest.config.mts", ...filters];
      return withInstalledWheel((python) => vitest(args, { BICLUSTER_PYTHON: python }));
    },
  },
};

function obstacleToBrowser(): string | undefined {
  const hasFonts = process.platform !== "linux" || outputOf("fc-list");
  try {
    installFromDebian([
      ...(findBrowser() ? [] : ["chromium"]),
      ...(hasFonts ? [] : ["fontconfig", "fonts-dejavu-core"]),
    ]);
    return undefined;
  } catch (error) {
    return (error as Error).message;
  }
}

function obstacleToHost(): string | undefined {
  return wantsDesktop() ? undefined : (obstacleTo(NEWEST) ?? obstacleToBrowser());
}

/** PowerShell serves one test, which says so if it has to skip. */
function withPowerShell(): NodeJS.ProcessEnv {
  if (outputOf("pwsh", "-Version") || !canInstall(POWERSHELL)) return {};
  return { PATH: [process.env.PATH, installFromConda(POWERSHELL)].join(delimiter) };
}
