;;; -*- Mode: Lisp; Package: ZWEI; Base: 10 -*-
;;; Minor modes that change what typing does.

(defvariable *electric-shift-lock-xors* t :boolean
  "Whether Electric Shift Lock mode also turns typed upper case into lower.")

(defun shift-code-character (character)
  (cond ((lisp-context (point)) character)
        ((and *electric-shift-lock-xors* (upper-case-p character)) (char-downcase character))
        (t (char-upcase character))))

(defminor electric-shift-lock-mode "Electric Shift-Lock"
  "Puts typed Lisp code in upper case, but leaves strings and comments as they are typed."
  :filter-insert shift-code-character)

(defun electric-shift-lock-if-appropriate ()
  "Turns on Electric Shift Lock mode unless the buffer has the Lowercase attribute. It is meant for LISP-MODE-HOOK."
  (set-minor-mode 'electric-shift-lock-mode (not (send *interval* :get-attribute :lowercase))))

(defun choose-comment-font (character)
  (let ((context (lisp-context (point))))
    (send *interval* :set-current-font
          (if (and (rest (send *interval* :fonts)) (if context (eq context :comment) (eq character #/;))) 1 0))))

(defminor electric-font-lock-mode "Electric Font-Lock" "Puts typed comments in font B, and all else in font A."
  :before-insert choose-comment-font)

(defun make-way (character)
  (unless (eq character #\return)
    (delete-interval (point) (earlier-bp (end-line (point)) (forward-char (point) (max *numeric-arg* 0) t)))))

(defcom com-overwrite-rubout "Changes the character before point to a space, and moves back over it." ()
  (dotimes (ignore *numeric-arg* dis-text)
    (let ((before (or (forward-char (point) -1) (barf))))
      (unless (end-line-p before)
        (replace-interval before (point) #\space))
      (move-point before))))

(defminor overwrite-mode "Ovrrt" "Makes typed characters replace those that are there."
  :before-insert make-way
  :keys ("Rubout" com-overwrite-rubout))

(defun execute-with-shifts (bits)
  (let ((key (read-key)))
    (execute-key (logior (dpb bits %%kbd-control-meta 0) (if (printing-key-p key) (char-upcase key) key)))))

(defcom com-prefix-meta "Takes the next key as if Meta were held down." (km)
  (execute-with-shifts 2))

(defcom com-prefix-control-meta "Takes the next key as if Control and Meta were held down." (km)
  (execute-with-shifts 3))

(defminor emacs-mode "Emacs" "Makes Altmode stand for Meta, and C-C for Control and Meta, before the next key."
  :keys ("Altmode" com-prefix-meta
         "C-C" com-prefix-control-meta))

(defminor return-indents-mode "Return Indents" "Makes Return indent the new line, and Line not."
  :keys ("Return" com-indent-new-line
         "Line" com-insert-crs))

(set-comtab *standard-comtab* nil
            '(com-electric-shift-lock-mode com-electric-font-lock-mode com-overwrite-mode com-emacs-mode
              com-return-indents-mode))
