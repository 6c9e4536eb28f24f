// The entry of the asset "mime". These libraries are large, and most mail needs neither, so they are fetched on use.
export { htmlToText } from "html-to-text";
export { decodeWords, default as PostalMime } from "postal-mime";
