/** A field's place in Markdown, such as `{{effective_date}}`. The group is its key. `{\{key}}` is text. */
export const FIELD_TOKEN = /\{\{([a-z][a-z\d_]{0,63})\}\}/g;

export const fieldToken = (key: string): string => `{{${key}}}`;
