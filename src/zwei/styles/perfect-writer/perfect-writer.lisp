;;; -*- Mode: Lisp; Package: ZWEI; Base: 10 -*-
;;; Perfect Writer, which is Mince with more commands and other modes.

(defflavor perfect-writer-style () (mince-style)
  (:documentation "The word processor that Perfect Software made of Mince."))

(defmethod (perfect-writer-style :title) ()
  "Perfect Writer")

(defmethod (perfect-writer-style :save-buffer) ()
  (mince-save-file))

(defstyle perfect-writer-style "Perfect Writer" pw "Mince")

(share-commands pw
  ("Indent Rest Of Line" mince-newline-and-indent "C-J")
  ("Quote Next Command" mince-quote-next-character "C-Q")
  ("Yankback" mince-yank-killed-text "C-Y")
  ("Toggle Case" com-toggle-case "C-^")
  ("Delete Trailing Whitespace" mince-delete-trailing-whitespace "C-X \"))

(defstylecom pw-auto-indent-new-line ("M-J") "Opens a line after this one, indented as this one is."
             ((:name "Auto-Indent New Line"))
  (move-point (end-line (point)))
  (newline-and-same-indentation))

(defstylecom pw-drop-rest-of-line ("C-M-J") "Moves the rest of the line straight down, and leaves point here." ()
  (insert (point) (string-append (repeated #\return) (whitespace-between *interval* 0 (bp-column (point)))))
  dis-text)

(defstylecom pw-reverse-scroll-and-refresh-display ("C-M-L")
  "Draws the screen anew with point in the middle, after moving up as many lines as an argument says." (km)
  (when *numeric-arg-p*
    (move-lines-as-far (- *numeric-arg*)))
  (mince-redisplay-screen))

(defstylecom pw-where-am-i ("C-X =") "Tells where point and the mark are, the line, and how long the buffer is." (km)
  (typein-line "~A  Line ~D" (mince-position-string) (1+ (bp-line-number (point))))
  dis-none)

;;; The region

(defstylecom pw-write-region ("C-X R") "Writes the region to a file, and copies it to the kill buffer." ()
  (let ((pathname (read-plain-file-name "Write Region to File")))
    (multiple-value-bind (start end) (plain-region)
      (typein-line "Written: ~A" (write-text pathname (interval-file-text start end) (send *interval* :file-format)))
      (save-kill start end)))
  dis-none)

(defstylecom pw-expunge-region ("C-X W") "Deletes the region without saving it in the kill buffer." ()
  (begin-undo-batch *interval* "Expunge")
  (delete-interval (point) (mark))
  dis-text)

(defun pw-shift-region (columns)
  (multiple-value-bind (start end) (plain-region)
    (begin-undo-batch *interval* "Indent")
    (let ((*indent-with-tabs* nil))
      (do-lines (line start end)
        (unless (and (plusp columns) (line-blank-p line))
          (indent-line line (+ (line-indentation line) (spaces columns)))))))
  dis-text)

(defstylecom pw-indent-region ("C-X >") "Shifts the lines of the region right by the indent column." ()
  (pw-shift-region *mince-indent-column*))

(defstylecom pw-undent-region ("C-X <")
  "Shifts the lines of the region left by the indent column, or as far as they go." ()
  (pw-shift-region (- *mince-indent-column*)))

;;; Modes

(defstylemode pw-overwrite-mode "Overwrite" "Typing replaces the text, and point moves straight up and down.")
(defstylemode pw-view-mode "View" "The buffer cannot be changed.")
(share-mode 'pw 'mince-normal-mode "Normal")
(share-mode 'pw 'mince-fill-mode "Fill")
(share-mode 'pw 'typing-save-mode "Save")

(defmethod (perfect-writer-style :around :run-command) (continuation table arguments ignore)
  "A buffer in View mode is read-only while each command runs, and no longer: it is so in this style alone."
  (let ((viewed (and (mode-on-p 'pw-view-mode) (not (send *interval* :read-only-p)) *interval*)))
    (when viewed
      (send viewed :set-read-only-p t))
    (unwind-protect (lexpr-funcall-with-mapping-table continuation table arguments)
      (when viewed
        (send viewed :set-read-only-p nil)))))

(defstylecom pw-overwrite (("Overwrite: " :graphic))
  "Types over the next character. A tab goes only when it is one column wide, and a line end never." ()
  (overwrite-repeatedly (unshifted *last-command-char*) t))

(defstylecom pw-overwrite-forward ("Overwrite: Space") "Replaces the next character with a space."
             ((:name "Overwrite//Delete Character Forward"))
  (overwrite-repeatedly #\space t))

(defstylecom pw-to-last-non-white ("Overwrite: C-E") "Moves to the end of the line, deleting the blanks there."
             ((:name "To Last Non-White"))
  (com-page-end-of-line)
  (unless (send *interval* :read-only-p)
    (delete-around *blanks* (point)))
  dis-text)

(defstylecom pw-forward-character-on-line ("Overwrite: C-F" "Overwrite: Right")
  "Moves forward a character, adding a space at the end of the line." (km)
  (let ((beyond (- *numeric-arg* (- (bp-index (end-line (point))) (bp-index (point))))))
    (move-point (if (plusp beyond)
                    (force-column (point) (+ (bp-column (end-line (point))) (spaces beyond)))
                  (forward-char (point) *numeric-arg*)))))

(defstylecom pw-backward-character-on-line ("Overwrite: C-B" "Overwrite: Left")
  "Moves back a character, but never to another line." (km)
  (move-point (later-bp (beg-line (point)) (forward-char (point) (- *numeric-arg*) t))))

(share-commands pw
  ("Overwrite//Delete Character Backward" com-page-rubout "Overwrite: C-H"))

(bind-style-keys pw
  ("To First Non-White" "Overwrite: C-A")
  ("Next Line Forced" "Overwrite: C-N" "Overwrite: Down")
  ("Previous Line Forced" "Overwrite: C-P" "Overwrite: Up")
  ("Auto Fill Space" "Fill: Space"))
