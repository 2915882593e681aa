/** How notebooks and Jupyter know the kernel. */
export const KERNELSPEC = {
  name: "bicluster",
  display_name: "Bicluster",
  language: "bicluster",
} as const;

/** No highlighter knows the language, but a shell's suits it. */
export const LANGUAGE_INFO = {
  name: KERNELSPEC.language,
  mimetype: "text/x-sh",
  file_extension: ".bicluster",
  codemirror_mode: "shell",
  pygments_lexer: "bash",
} as const;
