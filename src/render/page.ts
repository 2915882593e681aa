/** The HTML around the view, for the editor tab and for a saved file. */
import { toBase64 } from "../result/base64";
import type { Report } from "../stored/report";

/** The element that the view starts itself in, and the one that holds a saved page's report. */
export const ROOT_ID = "bicluster-page";
export const REPORT_ID = "bicluster-report";

export function escapeMarkup(text: string): string {
  return text.replace(/[&<>"']/g, (character) => `&#${character.charCodeAt(0)};`);
}

/** `nonce` must be fresh and random. The page then speaks the protocol, starting with `ready`. */
export function tabPage(scriptUri: string, nonce: string): string {
  const attributes = `nonce="${escapeMarkup(nonce)}" src="${escapeMarkup(scriptUri)}"`;
  return page("Bicluster", `nonce-${nonce}`, `<script type="module" ${attributes}></script>`);
}

/** One file that works offline. Its policy lets only `viewScript` run, by its hash. */
export async function savedPage(report: Report, viewScript: string): Promise<string> {
  // In a bundle these can stand only in strings and patterns, where the escape means the same.
  const script = viewScript.replace(/<(?=\/script|!--)/gi, "\\x3C").replace(/\r\n?/g, "\n");
  const digest = await crypto.subtle.digest("SHA-256", new TextEncoder().encode(script));
  const data = JSON.stringify(report).replaceAll("<", "\\u003c");
  return page(
    report.kind === "study" ? report.study.title : report.summary.reading.source,
    `sha256-${toBase64(new Uint8Array(digest))}`,
    `<script type="application/json" id="${REPORT_ID}">${data}</script>
<script type="module">${script}</script>`,
  );
}

function page(title: string, allowedScript: string, scripts: string): string {
  const policy = [
    "default-src 'none'",
    `script-src '${allowedScript}'`,
    "style-src 'unsafe-inline'",
    "img-src data: blob:",
    "base-uri 'none'",
    "form-action 'none'",
  ];
  return `<!DOCTYPE html>
<html lang="en">
<head>
<meta charset="utf-8">
<meta http-equiv="Content-Security-Policy" content="${policy.join("; ")}">
<meta name="viewport" content="width=device-width, initial-scale=1">
<title>${escapeMarkup(title)}</title>
</head>
<body>
<main id="${ROOT_ID}"></main>
${scripts}
</body>
</html>
`;
}
