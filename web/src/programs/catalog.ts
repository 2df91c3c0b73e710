// The programs that come with the page. The build reads them from the repository.

export interface Listed {
  /** What follows `#` in a link, such as `lesson=3`. */
  address: string;
  title: string;
  /** The name of its file, without the folders. */
  path: string;
  summary: string;
}

export interface Catalog {
  welcome: string;
  lessons: Listed[];
  solutions: Listed[];
  examples: Listed[];
  /** The texts in examples/data, by their paths in the repository. */
  data: Record<string, string>;
}
