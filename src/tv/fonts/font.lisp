;;; -*- Mode: Lisp; Package: TV; Base: 10 -*-
;;; Fonts, and the specifiers that name them.

;;; The order of the slots is known to font.ts.
(defstruct (font (:type :named-array-leader) :conc-name)
  "The attributes of a font. The array itself holds the pictures of its characters."
  fill-pointer name
  (char-height nil :documentation "The height of a line of text in the font, in pixels.")
  (char-width nil :documentation "The width of every character of the font, or of its space if they differ.")
  raster-height
  (raster-width nil :documentation "The width of the font's widest picture, in pixels.")
  rasters-per-word words-per-char baseline
  (char-width-table nil :documentation "An array of the widths of the font's characters, or NIL if they are the same.")
  left-kern-table indexing-table blinker-width blinker-height chars-exist-table
  extension                                     ;The characters beyond the array.
  color)                                        ;The value of its pixels, in a color font.

(defselect ((:property font named-structure-invoke) ignore)
  (:print-self (font stream &rest ignore)
    (si:printing-random-object (font stream :no-pointer)
      (format stream "FONT ~A" (font-name font)))))

(defun font-evaluate (font-name)
  "The font that FONT-NAME stands for, by way of any number of symbols' values."
  (loop repeat 100
        while (and font-name (symbolp font-name) (boundp font-name))
        do (setq font-name (symeval font-name)))
  (check-type font-name font)
  font-name)

(defun font-symbol (name)
  "The variable that holds the font called NAME, a symbol of any package or a string. Loads the font if need be."
  (let ((symbol (if (and (symbolp name) (not (keywordp name)) (boundp name) (typep (symeval name) '(or font symbol)))
                    name
                    (intern-soft (string-upcase (string name)) "FONTS"))))
    (if (and symbol (boundp symbol))
        symbol
      (font-name (load-font (or (find-font-file name) (ferror nil "There is no font named ~A." name)) name)))))

(defmethod (screen :parse-font-name) (specifier)
  (cond ((typep specifier 'font) (font-name specifier))
        ((assq specifier font-alist) (cdr (assq specifier font-alist)))
        ((or (symbolp specifier) (stringp specifier)) (font-symbol specifier))
        (t (ferror nil "~S is not a font, the name of one, or a purpose such as :DEFAULT." specifier))))

(defmethod (screen :parse-font-specifier) (specifier)
  (if (typep specifier 'font)
      specifier
      (font-evaluate (send self :parse-font-name specifier))))

(defmethod (screen :parse-font-descriptor) (specifier)
  (send self :parse-font-specifier specifier))

(defun sheet-parse-font (sheet specifier)
  "The font that SPECIFIER means on SHEET's screen."
  (send (sheet-get-screen sheet) :parse-font-specifier specifier))

(defun set-screen-standard-font (screen purpose specifier)
  "Makes SPECIFIER the font for PURPOSE on SCREEN, also in the windows that already use that purpose."
  (let* ((alist (send screen :font-alist))
         (old (and (assq purpose alist) (sheet-parse-font screen purpose)))
         (new (sheet-parse-font screen specifier)))
    (send screen :set-font-alist (acons purpose (font-name new) (remq (assq purpose alist) alist)))
    (delaying-screen-management
      (send screen :change-of-default-font old new))))

(defun set-standard-font (purpose specifier)
  "Makes SPECIFIER the font for PURPOSE on every screen but the who line's, whose height is fixed."
  (dolist (screen (remq who-line-screen all-the-screens))
    (set-screen-standard-font screen purpose specifier)))

(defun set-default-font (specifier)
  "Makes SPECIFIER the font for ordinary output."
  (set-standard-font :default specifier))

;;; Font maps

(defconst font-map-size 26 "A font map has at least this many elements.")

(defmethod (sheet :install-font-map) (new-map)
  (let* ((specifiers (or (if (arrayp new-map) (listarray new-map) new-map) '(:default)))
         (fonts (loop for specifier in specifiers
                      collect (sheet-parse-font self (or specifier :default))))
         (depth (loop for font in fonts
                      maximize (- (font-char-height font) (font-baseline font)))))
    (setq font-specifiers specifiers
          font-map (if (arrayp new-map) new-map (make-array (max font-map-size (length fonts))))
          current-font (first fonts)
          char-width (font-char-width current-font)
          baseline (loop for font in fonts
                         maximize (font-baseline font))
          line-height (max (+ baseline depth)
                           (+ vsp (loop for font in fonts
                                        maximize (font-char-height font)))))
    (fillarray font-map fonts)))

(defun sheet-note-new-line-height (sheet)
  "Adjusts what depends on SHEET's fonts and line height."
  (let ((blinker (sheet-following-blinker sheet))
        (font (sheet-current-font sheet)))
    (when blinker
      (send blinker :set-size (font-blinker-width font) (font-blinker-height font))))
  (when (sheet-integral-p sheet)
    (send sheet :redefine-margins))
  (sheet-note-cursor-moved sheet)
  (sheet-reset-more sheet))

(defmethod (sheet :set-font-map) (new-map)
  (send self :install-font-map new-map)
  (sheet-note-new-line-height self)
  font-map)

(defmethod (sheet :set-vsp) (new-vsp)
  (check-type new-vsp integer)
  (setq vsp new-vsp)
  (let ((font current-font))
    (send self :install-font-map font-specifiers)
    (setq current-font font))
  (sheet-note-new-line-height self)
  vsp)

(defmethod (sheet :set-current-font) (new-font &optional ok-if-not-in-map)
  (let ((font (if (numberp new-font) (aref font-map new-font) (sheet-parse-font self new-font))))
    (unless (or ok-if-not-in-map (memq font (listarray font-map)))
      (ferror nil "~S is not in the font map of ~S." font self))
    (setq current-font font)))

(defmethod (sheet :change-of-default-font) (old-font new-font)
  (setq known-fonts (send (sheet-get-screen self) :font-alist))
  (when (loop for specifier in font-specifiers
              for index from 0
              thereis (neq (sheet-parse-font self (or specifier :default)) (aref font-map index)))
    (send self :set-font-map font-specifiers))
  (dolist (inferior inferiors)
    (send inferior :change-of-default-font old-font new-font)))

(defun sheet-catch-up-on-fonts (window)
  "Tells WINDOW of any change to the standard fonts that it missed by not being active."
  (let ((screen (sheet-get-screen window))
        (old (sheet-known-fonts window)))
    (unless (eq old (send screen :font-alist))
      (send window :change-of-default-font (font-evaluate (cdr (assq :default old)))
            (sheet-parse-font screen :default)))))
