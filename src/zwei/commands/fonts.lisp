;;; -*- Mode: Lisp; Package: ZWEI; Base: 10 -*-
;;; Fonts.  Each character has a number that picks a font from its buffer's list.

(defconst most-fonts 26 "A font is chosen by a letter.")

(defun font-names ()
  (let ((names nil))
    (do-local-symbols (symbol "FONTS")
      (when (boundp symbol)
        (push (get-pname symbol) names)))
    (sort names #'string-lessp)))

(defun font-keyword (name)
  (unless (find-font name)
    (barf "There is no font called ~A." name))
  (intern (string-upcase name) "KEYWORD"))

(defun font-number (name)
  "The number of the font NAME in this buffer, to whose list it is added if need be."
  (let ((fonts (or (send *interval* :fonts) '(:cptfont))))
    (cond ((position name fonts :test #'string-equal))
          ((≥ (length fonts) most-fonts) (barf "A buffer can have only ~D fonts." most-fonts))
          (t (change-attribute :fonts (append fonts (list name)))
             (length fonts)))))

(defun insertable-string (text)
  "A string for this buffer, given TEXT as COPY-TEXT makes it. Characters keep their fonts by name."
  (destructuring-bind (string . names) text
    (cond ((send *interval* :fonts)
           (let ((result (string-append string)))
             (dotimes (index (string-length result) result)
               (setf (ldb %%ch-font (aref result index))
                     (if names
                         (font-number (nth (min (ldb %%ch-font (aref result index)) (1- (length names))) names))
                       (send *interval* :current-font))))))
          (names (string-remove-fonts string))
          (t string))))

(defun font-choices ()
  (loop for name in (send *interval* :fonts)
        for number from 0
        collect (cons (format nil "~C (~A)" (+ #/A number) name) number)))

(defun read-font (prompt)
  "Reads a font of this buffer: its letter, a click on a character in it, or Altmode and its name."
  (show-prompt "~A (a letter, a click, or Altmode for a name)" prompt)
  (let* ((input (read-key-or-click))
         (key (if (fixp input) (char-upcase input) (second input))))
    (typein-line "")
    (cond ((eq key #\altmode) (font-number (font-keyword (completing-read "Font name:" (font-names)))))
          ((null (send *interval* :fonts)) (barf "This buffer has no fonts; M-X Set Fonts gives it some."))
          ((eq key #\mouse-r-1) (or (tv:menu-choose (font-choices)) (barf)))
          ((and (consp input) (eq (third input) *window*)) (bp-font (apply #'window-bp-at (cddr input))))
          ((< -1 (- key #/A) (length (send *interval* :fonts))) (- key #/A))
          (t (barf "The fonts are ~{~A~^, ~}." (mapcar #'car (font-choices)))))))

(defun change-font-over (motion)
  (let ((font (if (and (consp *last-command-type*) (eq (first *last-command-type*) 'font))
                  (second *last-command-type*)
                (read-font "Change to font:")))
        (end (or (funcall motion (point) *numeric-arg*) (barf))))
    (setq *current-command-type* (list 'font font))
    (change-font (point) end font)
    (move-point end))
  dis-text)

(defcom com-change-font-char "Changes the font of the next character. A repetition uses the same font." ()
  (change-font-over 'forward-char))

(defcom com-change-font-word "Changes the font of the next word. A repetition uses the same font." ()
  (change-font-over 'forward-word))

(defun change-region-font (one-p)
  (region-bounds)
  (let ((old (and one-p (read-font "Change the text in font:")))
        (new (read-font "Change to font:")))
    (begin-undo-batch *interval* "Font change")
    (change-font (point) (mark) new old))
  dis-text)

(defcom com-change-font-region "Changes the font of the region." ()
  (change-region-font nil))

(defcom com-change-one-font-region "Changes the text of the region that is in one font to another." ()
  (change-region-font t))

(defcom com-change-default-font "Chooses the font for the text typed from now on." (km)
  (send *interval* :set-current-font (read-font "Type in font:"))
  dis-none)

(defcom com-set-fonts "Sets the list of fonts that this buffer's text can be in." (km)
  (let ((fonts (mapcar #'font-keyword (split-string (read-string "Fonts:") '(#/, #\space #/( #/))))))
    (when (> (length fonts) most-fonts)
      (barf "A buffer can have only ~D fonts." most-fonts))
    (send *interval* :set-current-font 0)
    (change-attribute :fonts fonts)))

(defun current-font-string ()
  (and (send *interval* :fonts)
       (format nil "  Font: ~A" (car (or (nth (send *interval* :current-font) (font-choices))
                                         (car (last (font-choices))))))))

(defun display-font (name)
  (let ((font (font-named name)))
    (format t "~&~A:~%" name)
    (dotimes (row 4 dis-none)
      (let ((sample (apply #'string-append (loop for code from (* row 32) repeat 32 collect code)))
            (height (font-char-height font)))
        (loop repeat (ceiling height (send *terminal-io* :line-height))
              do (terpri *terminal-io*))
        (multiple-value-bind (x y) (send *terminal-io* :read-cursorpos)
          (send *terminal-io* :string-out-explicit sample (+ x (tv:sheet-inside-left *terminal-io*))
                (max 0 (- y height)) (tv:sheet-inside-right *terminal-io*) nil font tv:alu-ior))))))

(tv:add-typeout-item-type *typeout-item-types* font "Display" display-font t "Show the characters of this font.")

(defcom com-display-font "Shows the characters of a font." (km)
  (display-font (completing-read "Display font:" (font-names))))

(defcom com-list-fonts "Lists the fonts. Click on one to see it." (km)
  (print-items 'font (font-names))
  dis-none)

(set-comtab *standard-comtab*
            '("C-J" com-change-font-char
              "M-J" com-change-font-word
              "C-M-J" com-change-default-font
              "C-Sh-J" com-change-font-region "C-X C-J" com-change-font-region
              "M-Sh-J" com-change-one-font-region)
            '(com-set-fonts com-list-fonts com-display-font))
