import type { Axis } from "../../../core/model/dataset";
import { quotedList, typed } from "../../message-parts";
import type { Recogniser } from "./known-export";

const SIZES = ["numOtus", "numASVs", "numPhylos"];

/** mothur's shared file, and its relabund and clr files: a line for each label and sample. */
export const mothur: Recogniser = ({ header }) => {
  if (!header.has("Group") || header.find(...SIZES) < 0) return undefined;
  return {
    name: "mothur's shared file",
    heading: { height: 1, names: header.cells },
    idField: header.find("Group"),
    describing: header.describing("label", ...SIZES),
    noticeOn: severalLabels,
  };
};

/** A label is a distance at which reads were binned, so one OTU's name means another thing under each. */
function severalLabels({ annotations }: Axis): string | undefined {
  const labels = [...new Set(annotations.find(({ name }) => name === "label")?.values)];
  if (labels.length < 2) return undefined;
  const option = typed("keep-rows", `label=${labels[0]}`);
  return `Each sample has a row for each label (${quotedList(labels)}), and their OTUs differ. To read one, add ${option}.`;
}
