/** PDFKit is large and seldom needed, so the build makes this file a bundle of its own. */
export { default as PDFDocument } from "pdfkit";
