;;; -*- Mode: Lisp; Package: TV; Base: 10 -*-
;;; The input editor's text, and keeping its echo on the window true to it.

(defstruct (input-editor :named :conc-name)
  "The state of one call to a window's rubout handler. A place is a cons (x . y) of a cursor position."
  window options
  (text (make-array 80 :type 'art-string :fill-pointer 0))
  (point 0) (mark 0)
  (scan 0)                                      ;How much of the text the parser has read.
  stale-p                                       ;Some of that has changed since.
  paused-p                                      ;The parser is not to go on until the user finishes an edit.
  activation                                    ;What the parser reads after the text, if anything.
  activation-read-p
  prompt-place start-place end-place            ;END-PLACE is beyond any error message.
  cursor-place                                  ;If the cursor is elsewhere, someone else has used the window.
  unechoed                                      ;NIL, or where pasted text starts that is not on the window yet.
  complaint-p argument last-command this-command
  (yank-start 0) (yank-depth 0))

(defun input-editor-length (editor)
  "How many characters EDITOR holds."
  (fill-pointer (input-editor-text editor)))

(defun input-editor-option (editor keyword)
  "The rubout handler option, (keyword argument...), that is in force for KEYWORD."
  (assq keyword (input-editor-options editor)))

(defun sheet-cursor-place (sheet)
  "SHEET's cursor position, as a cons."
  (cons (sheet-x sheet) (sheet-y sheet)))

(defun input-editor-place (editor index)
  "Where the character at INDEX is echoed."
  (let ((start (input-editor-start-place editor)))
    (multiple-value-bind (x y)
        (send (input-editor-window editor) :compute-motion (input-editor-text editor) 0 index (car start) (cdr start)
              nil 0 most-positive-fixnum)
      (cons x y))))

(defun input-editor-go-to (editor place)
  "Moves the window's cursor to PLACE."
  (send (input-editor-window editor) :set-cursorpos (car place) (cdr place))
  (setf (input-editor-cursor-place editor) place))

(defun input-editor-erase-from (editor place)
  "Erases the echo from PLACE on, and leaves the cursor there."
  (let ((end (input-editor-end-place editor)))
    (send (input-editor-window editor) :clear-between-cursorposes (car place) (cdr place) (car end) (cdr end)))
  (input-editor-go-to editor place)
  (setf (input-editor-end-place editor) place
        (input-editor-complaint-p editor) nil))

(defun input-editor-note-output (editor)
  "Notes that the echo now ends at the window's cursor."
  (setf (input-editor-cursor-place editor)
        (setf (input-editor-end-place editor) (sheet-cursor-place (input-editor-window editor)))))

(defun input-editor-show-point (editor)
  "Puts the window's cursor where the editor's point is."
  (when (input-editor-start-place editor)
    (input-editor-go-to editor (input-editor-place editor (input-editor-point editor)))))

(defun input-editor-skip-overwritten (editor index)
  "Where to echo from in place of INDEX: later, with the cursor moved there, if the text would fill the window anyway."
  (let* ((window (input-editor-window editor))
         (start (loop with start = (input-editor-length editor)
                      repeat (1+ (sheet-number-of-inside-lines window))
                      always (setq start (string-reverse-search-char #\return (input-editor-text editor) start index))
                      finally (return start))))
    (when start
      (send window :clear-screen)
      (input-editor-go-to editor (input-editor-place editor start)))
    (or start index)))

(defun input-editor-echo (editor index)
  "Types the text from INDEX on at the window's cursor."
  (let ((window (input-editor-window editor))
        (more-processing-global-enable nil))
    (when (zerop index)
      (send window :handle-exceptions)
      (setf (input-editor-start-place editor) (sheet-cursor-place window)))
    (setf (input-editor-unechoed editor) nil)
    (send window :string-out (input-editor-text editor) (input-editor-skip-overwritten editor index))
    (input-editor-note-output editor)
    (when (< (input-editor-point editor) (input-editor-length editor))
      (input-editor-show-point editor))))

(defun input-editor-show (editor reason)
  "Types the prompt and the text at the window's cursor. REASON is NIL at first, and later the key that asked."
  (let* ((window (input-editor-window editor))
         (prompt (second (or (and reason (input-editor-option editor :reprompt)) (input-editor-option editor :prompt))))
         (rubout-handler nil))
    (setf (input-editor-prompt-place editor) nil
          (input-editor-start-place editor) nil
          (input-editor-complaint-p editor) nil)
    (when prompt
      (send window :handle-exceptions)
      (setf (input-editor-prompt-place editor) (sheet-cursor-place window))
      (if (stringp prompt)
          (send window :string-out prompt)
          (funcall prompt window reason)))
    (if (plusp (input-editor-length editor))
        (input-editor-echo editor 0)
        (input-editor-note-output editor))))

(defun input-editor-undisturbed-p (editor)
  "True if nobody else has moved the window's cursor since the editor did."
  (equal (sheet-cursor-place (input-editor-window editor)) (input-editor-cursor-place editor)))

(defun input-editor-hide (editor)
  "Erases the prompt and the text, if they are still where the editor left them."
  (let ((place (or (input-editor-prompt-place editor) (input-editor-start-place editor))))
    (when (and place (input-editor-undisturbed-p editor))
      (input-editor-erase-from editor place))
    (setf (input-editor-prompt-place editor) nil
          (input-editor-start-place editor) nil)))

(defun input-editor-refresh (editor &optional (reason #\delete))
  "Shows the prompt and the text again, below any other output."
  (if (input-editor-undisturbed-p editor)
      (input-editor-hide editor)
      (send (input-editor-window editor) :fresh-line))
  (input-editor-show editor reason))

(defun input-editor-move-past (editor)
  "Leaves the window's cursor after the echo, so that other output will not land on it."
  (when (and (input-editor-start-place editor) (input-editor-undisturbed-p editor))
    (input-editor-go-to editor (input-editor-end-place editor))))

(defun input-editor-complain (editor message)
  "Shows MESSAGE under the text until the next key."
  (let ((more-processing-global-enable nil))
    (input-editor-catch-up editor)
    (unless (input-editor-start-place editor)
      (input-editor-echo editor 0))
    (input-editor-move-past editor)
    (format (input-editor-window editor) "~%~A" message)
    (input-editor-note-output editor)
    (setf (input-editor-complaint-p editor) t)
    (input-editor-show-point editor)))

(defun input-editor-tidy (editor)
  "Gets the echo ready for a key to act: shows it again if it was disturbed, and removes any complaint."
  (cond ((and (plusp (input-editor-length editor))
              (not (and (input-editor-start-place editor) (input-editor-undisturbed-p editor))))
         (input-editor-refresh editor))
        ((input-editor-complaint-p editor)
         (input-editor-erase-from editor (input-editor-place editor (input-editor-length editor)))
         (input-editor-show-point editor))))

(defun input-editor-splice (editor start end string)
  "Replaces the text from START to END by STRING, and puts the point after that. Leaves the echo alone."
  (let ((text (%splice-string (input-editor-text editor) start end string)))
    (setf (input-editor-point editor) (+ start (string-length string))
          (input-editor-mark editor) (min (input-editor-mark editor) (fill-pointer text)))
    (when (< start (input-editor-scan editor))
      (setf (input-editor-stale-p editor) t))))

(defun input-editor-replace (editor start end string)
  "Replaces the text from START to END by STRING, on the window too."
  (unless (= start (input-editor-point editor) (input-editor-length editor))
    (input-editor-erase-from editor (input-editor-place editor start)))
  (input-editor-splice editor start end string)
  (input-editor-echo editor start))

(defun input-editor-insert (editor string)
  "Inserts STRING, or a character, at the point."
  (input-editor-replace editor (input-editor-point editor) (input-editor-point editor) (string string)))

(defun input-editor-move (editor index)
  "Moves the point as near to INDEX as the text allows."
  (let ((index (clamp 0 index (input-editor-length editor))))
    (unless (= index (input-editor-point editor))
      (setf (input-editor-point editor) index)
      (input-editor-show-point editor))))
