;;; -*- Mode: Lisp; Package: ZWEI; Base: 10 -*-
;;; CAPS-LOCK mode and Overwrite mode.

(defstylemode hemlock-caps-lock-mode "CAPS-LOCK" "Letters are inserted in upper case."
  :filter-insert char-upcase)

(defstylecom hemlock-caps-lock-mode () "Turns CAPS-LOCK mode on or off." (km)
  (hemlock-toggle-mode 'hemlock-caps-lock-mode))

(defstylecom hemlock-self-insert-caps-lock () "Inserts the character typed, in upper case." ()
  (type-character (char-upcase (hemlock-typed-character))))

(hemlock-bind-characters "CAPS-LOCK" (loop for letter from #/a to #/z collect letter) 'hemlock-self-insert-caps-lock)

(defstylemode hemlock-overwrite-mode "Overwrite" "Typed characters replace those that are there."
  :precedence 1)

(defstylecom hemlock-overwrite-mode ()
  "Turns Overwrite mode on or off. With an argument, turns it on if that is positive." (km)
  (hemlock-toggle-mode 'hemlock-overwrite-mode))

(defstylecom hemlock-self-overwrite (("Overwrite: " :graphic))
  "Replaces the next character with the one typed. A tab counts as its spaces, and the end of a line stays." ()
  (let ((character (hemlock-typed-character)))
    (dotimes (ignore *numeric-arg* dis-text)
      (let ((here (copy-bp (point)))
            (*numeric-arg* 1))
        (unless (end-line-p here)
          (replace-interval here (forward-char here)
                            (if (eq (bp-char here) #\tab)
                                (repeated #\space (- (hemlock-column (forward-char here)) (hemlock-column here) 1))
                              ""))
          (move-point here))
        (type-character character)))))

(defstylecom hemlock-overwrite-delete-previous-character ("Overwrite: Rubout" "Overwrite: Overstrike")
  "Changes the character before point to a space, and moves back. A tab or a line end is deleted." ()
  (dotimes (ignore *numeric-arg* dis-text)
    (let ((before (or (forward-char (point) -1) (barf))))
      (replace-interval before (point) (if (memq (bp-char before) '(#\tab #\return)) "" " "))
      (move-point before))))
