/** The quiet line under the picture, and the panels that open from it. */
import type { JSX } from "preact";
import { useEffect, useRef } from "preact/hooks";
import { originFacts, scoreFacts } from "../../result/facts";
import type { Summary } from "../../result/schema";
import { oneLine } from "../../result/wording";
import type { ExplorerProps, Panel } from "../explorer";
import { reveal } from "../host";
import { rove } from "../keys";
import { Facts } from "../widgets";
import { CrossTablePanel } from "./cross-table-panel";
import { EvidencePanel } from "./evidence-panel";
import { MembersPanel } from "./members-panel";
import { ProfilesPanel } from "./profiles-panel";
import { SizesPanel } from "./sizes-panel";

function DetailsPanel({ explorer: { summary, host } }: ExplorerProps): JSX.Element {
  return (
    <Facts
      host={host}
      facts={[...scoreFacts(summary), ...originFacts(summary)]}
      command={summary.command}
    />
  );
}

const PANELS: Record<Panel, (props: ExplorerProps) => JSX.Element> = {
  Evidence: EvidencePanel,
  Profiles: ProfilesPanel,
  Members: MembersPanel,
  "Cross-table": CrossTablePanel,
  Sizes: SizesPanel,
  Details: DetailsPanel,
};

/** How good the answer is, where the headline has not said so, and how the file was read. */
function briefOf(summary: Summary): string {
  const wanted = summary.evidence
    ? ["Quality", "Read as"]
    : ["Agreements", "Modularity", "Fit", "Bound", "Read as"];
  return [...scoreFacts(summary), ...originFacts(summary)]
    .filter(({ label }) => wanted.includes(label))
    .map(({ label, text }) => oneLine(label === "Quality" ? text : `${label} ${text}`))
    .join(" · ");
}

export function Panels({ explorer }: ExplorerProps): JSX.Element {
  const { summary, host } = explorer;
  const { panel, cluster } = explorer.choices;
  const names: Panel[] = summary.clustering?.clusters
    ? (Object.keys(PANELS) as Panel[])
    : [...(summary.clustering ? (["Evidence"] as const) : []), "Members", "Details"];
  const Open = panel && PANELS[panel];
  const body = useRef<HTMLDivElement>(null);
  useEffect(() => reveal(host, body.current), [panel, cluster]);
  const toggle = (name: Panel): void =>
    explorer.choose({ panel: name === panel ? undefined : name });
  const brief = briefOf(summary);
  return (
    <footer>
      <div class="foot">
        <div
          role="tablist"
          aria-label="More about the result"
          onKeyDown={(event) => rove(event)?.click()}
        >
          {names.map((name) => (
            <button
              type="button"
              role="tab"
              aria-selected={name === panel}
              tabIndex={name === (panel ?? names[0]) ? 0 : -1}
              onClick={() => toggle(name)}
            >
              {name}
            </button>
          ))}
        </div>
        <button
          type="button"
          class="link caption name"
          title={brief}
          aria-expanded={panel === "Details"}
          onClick={() => toggle("Details")}
        >
          {brief}
        </button>
      </div>
      {Open && (
        <div role="tabpanel" aria-label={panel} ref={body}>
          <Open explorer={explorer} />
        </div>
      )}
    </footer>
  );
}
