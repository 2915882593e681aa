import { distinct, range } from "../../counting";
import { spanned } from "../heading";
import type { Recogniser } from "./known-export";

const RESPONSE_FIELDS = [
  ...["Collector ID", "Start Date", "End Date", "date_created", "date_modified", "IP Address"],
  ...["Email Address", "First Name", "Last Name", "Custom Data", "Custom Data 1", "custom_1"],
];
const TYPED_ANSWER = /^(Open-Ended Response|Other \(please specify\))$/i;

/**
 * SurveyMonkey's individual responses. A question stands once, above the first of its fields. The
 * second row names its parts, or says "Response" where there is only one.
 */
export const surveyMonkey: Recogniser = ({ header, lines: [first, second = []] }) => {
  if (!header.has("Respondent ID", "Collector ID")) return undefined;
  const idField = header.find("Respondent ID");
  const known = { name: "a SurveyMonkey export", idField };
  const described = header.describing(...RESPONSE_FIELDS);
  if (second[idField] !== "")
    return { ...known, heading: { height: 1, names: first }, describing: described };

  const fields = range(0, Math.max(first.length, second.length));
  const parts = fields.map((field) =>
    /^(Open-Ended )?Response$/i.test(second[field]) ? "" : (second[field] ?? ""),
  );
  const questions = spanned(fields.map((field) => first[field] ?? ""));
  const short = fields.map((field) => parts[field] || (first[field] ?? ""));
  const areClear = distinct(short.filter(Boolean)) === short.filter(Boolean).length;
  const names = areClear
    ? short
    : fields.map((field) =>
        parts[field] ? `${questions[field]} - ${parts[field]}` : short[field],
      );
  return {
    ...known,
    heading: { height: 2, names, annotations: [{ name: "question", values: questions }] },
    describing: fields.filter(
      (field) => described.includes(field) || TYPED_ANSWER.test(second[field]),
    ),
  };
};
