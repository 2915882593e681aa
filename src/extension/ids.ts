/** The names under which package.json contributes things. Saved files and settings hold them. */
export const EXTENSION = "bicluster.bicluster";
export const LANGUAGE = "bicluster";
export const KERNEL = "bicluster.kernel";
export const RENDERER = "bicluster.report";
export const EDITOR = "bicluster.tab";
export const NAMED_VALUE = "bicluster.namedValue";

/** VS Code's own type for `.ipynb` files. */
export const NOTEBOOK_TYPE = "jupyter-notebook";
