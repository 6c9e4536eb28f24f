const words = (text: string): string[] => text.split(" ");

export const WEEKDAYS: Readonly<Record<string, string[]>> = {
  LONG: words("Monday Tuesday Wednesday Thursday Friday Saturday Sunday"),
  SHORT: words("Mon Tue Wed Thu Fri Sat Sun"),
  MEDIUM: words("Mon Tues Wed Thurs Fri Sat Sun"),
  FRENCH: words("Lundi Mardi Mercredi Jeudi Vendredi Samedi Dimanche"),
  GERMAN: words("Montag Dienstag Mittwoch Donnerstag Freitag Samstag Sonntag"),
  ITALIAN: words("Lunedi Martedi Mercoledi Giovedi Venerdi Sabato Domenica"),
};

export const MONTHS: Readonly<Record<string, string[]>> = {
  LONG: words("January February March April May June July August September October November December"),
  SHORT: words("Jan Feb Mar Apr May Jun Jul Aug Sep Oct Nov Dec"),
  MEDIUM: words("Jan Feb Mar Apr May June July Aug Sept Oct Novem Decem"),
  ROMAN: words("I II III IV V VI VII VIII IX X XI XII"),
  FRENCH: words("Janvier Fevrier Mars Avril Mai Juin Juillet Aout Septembre Octobre Novembre Decembre"),
  GERMAN: words("Januar Februar Maerz April Mai Juni Juli August September Oktober November Dezember"),
  ITALIAN: words("Gennaio Febbraio Marzo Aprile Maggio Giugno Luglio Agosto Settembre Ottobre Novembre Dicembre"),
};

/** Hours west of Greenwich, and the zone's names in winter and in summer. */
export const ZONES: readonly (readonly [number, string, string?])[] = [
  [0, "GMT", "BST"],
  [0, "UTC"],
  [0, "UT"],
  [4, "AST", "ADT"],
  [5, "EST", "EDT"],
  [6, "CST", "CDT"],
  [7, "MST", "MDT"],
  [8, "PST", "PDT"],
  [9, "YST", "YDT"],
  [10, "HST", "HDT"],
  [-1, "CET", "CEST"],
  [-2, "EET", "EEST"],
  [-9, "JST"],
];

/** A zone's abbreviation, or else its offset, as in "+0530". */
export function zoneName(zone: number, isSummer: boolean): string {
  const name = ZONES.find(([hours]) => hours === zone)?.[isSummer ? 2 : 1];
  const minutes = Math.round((Number(isSummer) - zone) * 60);
  const digits = Math.floor(Math.abs(minutes) / 60) * 100 + (Math.abs(minutes) % 60);
  return name ?? (minutes < 0 ? "-" : "+") + String(digits).padStart(4, "0");
}
