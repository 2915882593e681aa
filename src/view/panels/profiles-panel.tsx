/** Each large group at length: what sets it apart, and the rows that fit it least. */
import type { JSX } from "preact";
import { groupLabel } from "../../result/groups";
import { listHeading, TRAIT_LISTS } from "../../result/profiles/phrases";
import { SIDES } from "../../core/model/sides";
import { numeral, oneLine } from "../../result/wording";
import { useAnswer } from "../answers";
import type { ExplorerProps } from "../explorer";
import { MakeUp } from "../make-up";
import { hasTypicalRows, MemberList, sharedTraits, Traits, traitsIn, type Listed } from "../traits";
import { memberName, shareText } from "../widgets";

const MOST_GROUPS = 12;
const MOST_OUTLIERS = 5;

export function ProfilesPanel({ explorer }: ExplorerProps): JSX.Element {
  const { summary } = explorer;
  const { profiles } = summary;
  const clusters = (summary.clustering?.largest ?? [])
    .slice(0, MOST_GROUPS)
    .map((_, place) => place + 1);
  return (
    <div class="profiles">
      {clusters.map((cluster) => (
        <section class="card" aria-label={`Profile of group ${cluster}`}>
          <h3>{oneLine(groupLabel(summary, cluster))}</h3>
          {SIDES.map((side) => (
            <MakeUp explorer={explorer} side={side} cluster={cluster} />
          ))}
          {profiles?.groups[cluster - 1] ? (
            TRAIT_LISTS.map((list) => (
              <Section
                explorer={explorer}
                label={listHeading(profiles, list)}
                items={traitsIn(profiles, profiles.groups[cluster - 1], list)}
              />
            ))
          ) : (
            <Traits explorer={explorer} cluster={cluster} />
          )}
          {hasTypicalRows(summary) && <Outliers explorer={explorer} cluster={cluster} />}
        </section>
      ))}
      {profiles && profiles.shared.length > 0 && (
        <section class="card" aria-label="What all groups share">
          <h3>All groups</h3>
          <Section explorer={explorer} label="What they share" items={sharedTraits(profiles)} />
        </section>
      )}
      <p class="caption">
        These describe the groups. The same data chose them, so they are no test.
      </p>
    </div>
  );
}

function Outliers({
  explorer,
  cluster,
}: ExplorerProps & { readonly cluster: number }): JSX.Element | null {
  const query = {
    kind: "members",
    side: "rows",
    cluster,
    sort: "typical",
    descending: false,
    offset: 0,
    limit: MOST_OUTLIERS,
  } as const;
  const members = useAnswer<"members">(explorer, query)?.answer.members.filter(
    ({ typical }) => typical !== null && typical < 1,
  );
  const items = (members ?? []).map((member) => ({
    ...member,
    name: memberName(member),
    figures: `${shareText(member.typical)} typical, of ${numeral(member.entries)}`,
  }));
  return <Section explorer={explorer} label="Rows least like the rest" items={items} />;
}

function Section(
  props: ExplorerProps & { readonly label: string; readonly items: readonly Listed[] },
): JSX.Element | null {
  if (props.items.length === 0) return null;
  return (
    <>
      <h4>{props.label}</h4>
      <MemberList {...props} />
    </>
  );
}
