/** Why the groups may be believed: the test against chance, and the choices that led to them. */
import type { JSX } from "preact";
import { evidenceText } from "../../result/evidence-text";
import type { EvidenceSummary } from "../../result/schema";
import { TEST_AGAINST_CHANCE } from "../../result/steps";
import { oneLine } from "../../result/wording";
import type { ExplorerProps } from "../explorer";

const VERDICTS = new Map([
  ["clear", "Yes. A table with no groups gives this less than once in a thousand."],
  ["weak", "Perhaps. Treat these groups as a lead, and check them on other data."],
  ["none", "No. A table with no groups would give clusters as good as these."],
]);

function methodOf({ hidden, counts, presence }: EvidenceSummary): string {
  return [
    hidden && "Some entries were hidden, and predicted from groups found in the rest.",
    (counts ?? presence) &&
      "The table was set against shuffled copies with the same row and column totals.",
    "z is the lead over chance, in standard deviations.",
  ]
    .filter(Boolean)
    .join(" ");
}

function Verdict({ explorer }: ExplorerProps): JSX.Element {
  const { evidence, evidencePending } = explorer.summary;
  if (evidence) {
    return (
      <>
        <p>{VERDICTS.get(evidence.verdict)}</p>
        <p>The evidence is {oneLine(evidenceText(evidence))}.</p>
        <p class="caption">{methodOf(evidence)}</p>
      </>
    );
  }
  if (evidencePending) return <p>The test is under way.</p>;
  return (
    <p>
      That was not tested, and a search finds clusters even in noise.{" "}
      <button type="button" onClick={() => explorer.goOn(TEST_AGAINST_CHANCE)}>
        Test now
      </button>
    </p>
  );
}

export function EvidencePanel({ explorer }: ExplorerProps): JSX.Element {
  const { choices = [] } = explorer.summary;
  return (
    <div class="charts evidence">
      <section aria-label="Test against chance">
        <h3>Is it more than chance?</h3>
        <Verdict explorer={explorer} />
      </section>
      {choices.length > 0 && (
        <section aria-label="Choices">
          <h3>What was chosen, and why</h3>
          <ul>
            {choices.map((choice) => (
              <li>{oneLine(choice)}</li>
            ))}
          </ul>
        </section>
      )}
    </div>
  );
}
