;;; -*- Mode: Lisp; Package: ZWEI; Base: 10 -*-
;;; Mince's modes, which are added to Normal mode a buffer at a time.

(defstylemode mince-normal-mode "Normal" "The commands that every buffer has. It cannot be added or deleted.")

(defun mince-change-mode (prompt on-p)
  (let ((mode (send *style* :mode-named (string-trim *blanks* (read-string prompt)))))
    (selectq mode
      ((nil) (barf "Unknown Mode"))
      (mince-normal-mode)
      (otherwise (set-minor-mode mode on-p))))
  dis-none)

(defstylecom mince-add-mode ("C-X M") "Adds a mode to this buffer, by its name." (km)
  (mince-change-mode "Mode Name" t))

(defstylecom mince-delete-mode ("C-X C-M") "Takes a mode away from this buffer, by its name." (km)
  (mince-change-mode "Delete Mode" nil))

;;; Page mode

(share-mode 'mince 'page-mode "Page")

(share-commands mince
  ("Self-overwrite" com-page-overwrite ("Page: " :graphic))
  ("To First Non-White" com-back-to-indentation "Page: C-A")
  ("To Last Non-White" com-page-end-of-line "Page: C-E")
  ("Forward Character on Line" com-page-forward "Page: C-F" "Page: Right")
  ("Backward Character on Line" com-page-backward "Page: C-B" "Page: Left")
  ("Next Line Forced" com-page-down "Page: C-N" "Page: Down")
  ("Previous Line Forced" com-page-up "Page: C-P" "Page: Up")
  ("Overwrite Character Backward" com-page-rubout "Page: C-H")
  ("Quote Next" mince-quote-next-character "Page: C-Q" :help "Inserts the next key's character, without overwriting."))

(defstylecom mince-delete-trailing-whitespace ("Page: C-X \") "Deletes the blanks at the end of every line." ()
  (setf (window-mark-p *window*) nil)
  (com-delete-trailing-whitespace))

;;; Fill mode

(defun mince-wrap (character)
  (when (eq character #\space)
    (wrap-line *mince-fill-column* *mince-indent-column*)))

(defstylemode mince-fill-mode "Fill" "Breaks a line when a space is typed after a word that passes the fill column."
  :after-insert mince-wrap)

(defstylecom mince-auto-fill-space ("Fill: Space")
  "Inserts a space. A word before it that passes the fill column goes to a new line, at the indent column." ()
  (type-character #\space)
  (mince-wrap #\space)
  dis-text)
