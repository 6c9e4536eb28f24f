;;; -*- Mode: Lisp; Package: ZWEI; Base: 10 -*-
;;; Killing and yanking.  The kill history is the window system's, so the listener shares it.

(defvariable *history-menu-length* 20 :fixnum
  "How many entries a listing of a history shows.")
(defvariable *history-rotate-if-numeric-arg* nil :boolean
  "Whether an argument to C-Y counts from the last entry yanked, rather than from the newest.")
(defvariable *history-yank-wraparound* t :boolean
  "Whether M-Y goes round from the oldest entry to the newest.")

(defvar *killed-fonts* (make-hash-table)
  "For each entry of the kill history that had fonts, the same text with them; see COPY-TEXT.")

(defun copy-text (bp1 bp2)
  "The text between two bps as (string . font-names), which INSERTABLE-STRING takes."
  (cons (string-interval bp1 bp2 t) (send (bp-interval bp1) :fonts)))

(defun save-kill (bp1 bp2)
  "Puts the text from BP1 to BP2 on the kill history. Right after another kill, it joins that one."
  (let* ((join (and (eq *last-command-type* 'kill) tv:*kill-history* (if (bp-< bp2 bp1) :prepend :append)))
         (fonts (send *interval* :fonts))
         (earlier (and fonts join
                       (or (gethash (first tv:*kill-history*) *killed-fonts*) (list (first tv:*kill-history*))))))
    (tv:kill-history-save (packed-string-interval bp1 bp2) join)
    (when fonts
      (let ((string (string-interval bp1 bp2 t)))
        (puthash (first tv:*kill-history*)
                 (cons (selectq join
                         (:append (string-append (car earlier) string))
                         (:prepend (string-append string (car earlier)))
                         (otherwise string))
                       fonts)
                 *killed-fonts*)))))

(defun kill-interval (bp1 bp2)
  "Deletes the text from BP1 to BP2 and puts it on the kill history. A BP2 of NIL makes the command fail."
  (unless bp2
    (barf))
  (when (send *interval* :read-only-p)
    (barf "The buffer is read-only."))
  (tell-style :killing)
  (save-kill bp1 bp2)
  (setq *current-command-type* 'kill)
  (delete-interval bp1 bp2)
  dis-text)

(defcom com-kill-line "Kills to the end of the line, or the line end itself if only blanks come before it.
With an argument, kills that many whole lines; zero or less kills backward." ()
  (kill-interval (point)
                 (cond ((not *numeric-arg-p*)
                        (if (end-line-p (forward-over *blanks* (point)))
                            (forward-line (point))
                          (end-line (point))))
                       ((zerop *numeric-arg*) (beg-line (point)))
                       (t (forward-line (point) *numeric-arg* t)))))

(defcom com-clear "Kills back to the start of the line." ()
  (kill-interval (point) (beg-line (point))))

(defcom com-kill-region "Kills the region." ()
  (region-bounds)
  (begin-undo-batch *interval* "Kill")
  (kill-interval (mark) (point)))

(defcom com-save-region "Puts the region on the kill history without deleting it." ()
  (with-region (start end)
    (save-kill start end))
  dis-none)

(defcom com-append-next-kill "Makes the next command, if it kills, add to the last kill." (km)
  (setq *current-command-type* 'kill)
  dis-none)

;;; Yanking.  A history is a variable that holds a list of strings, newest first.

(defun yank-position (history)
  "The place in HISTORY of the entry last yanked, or zero if entries have been added since."
  (let ((last-yank (get history 'last-yank)))
    (if (eq (car last-yank) (first (symeval history))) (cdr last-yank) 0)))

(defun history-string (history position)
  "An entry of HISTORY, ready to insert. It becomes the one last yanked."
  (let ((entries (or (symeval history) (barf "There is nothing to yank."))))
    (unless (< -1 position (length entries))
      (barf "The history has only ~D entr~:@P." (length entries)))
    (prog1 (kill-entry-string (nth position entries))
           (putprop history (cons (first entries) position) 'last-yank))))

(defun kill-entry-string (entry)
  (insertable-string (or (gethash entry *killed-fonts*) (list entry))))

(defun yank-entry (entry)
  (insert-with-mark (kill-entry-string entry)))

(putprop 'yank-entry t 'mini-buffer-request)
(tv:add-typeout-item-type *typeout-item-types* history-entry "Yank" yank-entry t "Insert this text at point.")

(defun list-history (history)
  (format t "~&~:[The history is empty.~;The history, newest first:~]~%" (symeval history))
  (loop for entry in (symeval history)
        for number from 1 to *history-menu-length*
        do (print-item-line 'history-entry entry "~3D: ~A" number (summarize entry 70)))
  dis-none)

(defun yank-from-history (history &optional (start 0))
  "Does the work of C-Y for any HISTORY. Without an argument, yanks the entry at START."
  (if (zerop *numeric-arg*)
      (list-history history)
    (let* ((plain-c-u-p (eq *numeric-arg-p* :control-u))
           (string (history-string history (cond ((or plain-c-u-p (not *numeric-arg-p*)) start)
                                                 (*history-rotate-if-numeric-arg* (+ start *numeric-arg* -1))
                                                 (t (1- *numeric-arg*))))))
      (begin-undo-batch *interval* "Yank")
      (insert-with-mark string plain-c-u-p)
      (setq *current-command-type* (list 'yank history))
      dis-text)))

(defcom com-yank "Inserts the text last killed, and leaves the mark before it.
After just C-U, point is left before it. Another argument says how many kills back to go, and zero lists them." ()
  (yank-from-history 'tv:*kill-history* (yank-position 'tv:*kill-history*)))

(defcom com-yank-pop "Replaces the text just yanked with the entry before it in the history.
An argument says how many entries to move; a negative one moves to newer entries." ()
  (unless (and (consp *last-command-type*) (eq (first *last-command-type*) 'yank))
    (barf "The last command did not yank."))
  (setq *current-command-type* *last-command-type*)
  (let* ((history (second *last-command-type*))
         (position (+ (yank-position history) *numeric-arg*))
         (string (history-string history (if *history-yank-wraparound*
                                             (mod position (length (symeval history)))
                                           position)))
         (point-first-p (bp-< (point) (mark))))
    (begin-undo-batch *interval* "Yank" t)
    (delete-interval (point) (mark))
    (insert-with-mark string point-first-p)))

(defcom com-paste "Inserts the text last seen on your computer's clipboard, and leaves the mark before it.
It is inserted as it is, whatever the modes. In the minibuffer, line ends after it are left out." ()
  (let ((text (or *pasted-text* (tv:clipboard-text) (barf "Nothing has been seen on the clipboard."))))
    (begin-undo-batch *interval* "Paste")
    (insert-with-mark (insertable-string (list (if *mini-buffer* (string-right-trim '(#\return) text) text))))))

(set-comtab *standard-comtab*
            '("C-K" com-kill-line
              "Clear-Input" com-clear
              "C-W" com-kill-region
              "M-W" com-save-region
              "C-M-W" com-append-next-kill
              "C-Y" com-yank
              "M-Y" com-yank-pop))
