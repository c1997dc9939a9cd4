/** The settings for Qt Assistant that a collection stores just as its project gives them. */
export interface AssistantOptions {
  title?: string;
  homePage?: string;
  startPage?: string;
  currentFilter?: string;
  cacheDirectory?: string;
  cacheDirectoryRelativeToCollection?: boolean;
  enableFilterFunctionality?: boolean;
  hideFilterFunctionality?: boolean;
  enableAddressBar?: boolean;
  hideAddressBar?: boolean;
  enableDocumentationManager?: boolean;
  enableFullTextSearchFallback?: boolean;
  /** By language; `default` stands for any other. */
  aboutMenuTexts?: Record<string, string>;
}
