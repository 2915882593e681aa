import { range } from "../../counting";
import { FieldNames, type Recogniser } from "./known-export";

const RESPONSE_FIELDS = [
  ...["StartDate", "EndDate", "Status", "IPAddress", "Progress", "Duration (in seconds)"],
  ...["Finished", "RecordedDate", "RecipientLastName", "RecipientFirstName", "RecipientEmail"],
  ...["ExternalReference", "LocationLatitude", "LocationLongitude", "DistributionChannel"],
  "UserLanguage",
];
/** The legacy export calls its first ten fields V1 to V10, and gives these names below. */
const LEGACY_FIELDS = [
  "ResponseSet",
  "Name",
  "ExternalDataReference",
  "EmailAddress",
  "LocationAccuracy",
];
/** Typed answers, a page's timings, the order of display, scores and checks for fraud. */
const NO_CHOICE =
  /_(TEXT|DO(_.*)?|(First|Last)[ _]Click|Page[ _]Submit|Click[ _]Count)$|^(SC\d+$|Q_[a-z]{4})/i;

/**
 * Qualtrics: a row of short names, a row of the questions' text, and in CSV and TSV a row of
 * `{"ImportId":"QID1"}`. People often delete the second or the third.
 */
export const qualtrics: Recogniser = ({ header: asTyped, lines: [first, ...rest] }) => {
  const below = rest[0] ?? [];
  const isLegacy = first[0] === "V1" && below[0] === "ResponseID";
  const names = first.map(
    (name, field) => (isLegacy && /^V\d+$/.test(name) && below[field]) || name,
  );
  const header = isLegacy ? new FieldNames(names) : asTyped;
  const idField = header.find("ResponseId");
  const described = header.describing(...RESPONSE_FIELDS, ...(isLegacy ? LEGACY_FIELDS : []));
  const imports = rest
    .slice(0, 2)
    .find((cells) => cells.some((cell) => /^\{.ImportId.:/.test(cell)));
  if (!imports && (idField < 0 || described.length < 2)) return undefined;

  const hasText = imports ? imports !== below : /^response ?id$/i.test(below[idField] ?? "");
  const isChoice = (field: number): boolean => {
    const importId = /ImportId.: ?.([^"']*)/.exec(imports?.[field] ?? "")?.[1];
    const isQuestion = importId === undefined || importId.includes("QID");
    return isQuestion && ![names[field], importId ?? ""].some((name) => NO_CHOICE.test(name));
  };
  return {
    name: "a Qualtrics export",
    heading: {
      height: 1 + Number(hasText) + Number(imports !== undefined),
      names,
      ...(hasText && { titles: below }),
    },
    ...(idField >= 0 && { idField }),
    describing: range(0, names.length).filter(
      (field) => described.includes(field) || !isChoice(field),
    ),
  };
};
