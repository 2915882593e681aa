/** What names the stored form. It stands apart from the schema, which is slower to load. */
export const REPORT_MIME = "application/vnd.bicluster.report.v1+json";
export const REPORT_VERSION = 1;
/** The `format` of a result JSON. */
export const FILE_FORMAT = "bicluster";
