;;; -*- Mode: Lisp; Package: TV; Base: 10 -*-
;;; The input editor's commands.

(defmacro define-input-command (name keys documentation &body body)
  "Defines a command of the input editor. BODY sees EDITOR, TEXT, POINT, COUNT, KEY and ARGUMENT (NIL if none)."
  `(progn (defun ,name (editor count key argument)
            ,documentation
            (let ((text (input-editor-text editor))
                  (point (input-editor-point editor)))
              (ignore text point count key argument)
              ,@body))
          (bind-input-command ',name ',keys)))

(defun bind-input-command (command keys)
  "Makes each of KEYS run COMMAND in the input editor."
  (setq *input-editor-commands*
        (append (rem-if #'(lambda (entry) (memq (car entry) keys)) *input-editor-commands*)
                (loop for key in keys
                      collect (cons key command)))))

(defun repeat-motion (function text index count step)
  "Where COUNT of the motion FUNCTION lead from INDEX."
  (dotimes (ignore count index)
    (setq index (funcall function text index step))))

;;; Moving

(define-input-command input-forward (#\c-f #\hand-right) "Forward a character"
  (input-editor-move editor (+ point count)))

(define-input-command input-backward (#\c-b #\hand-left) "Back a character"
  (input-editor-move editor (- point count)))

(define-input-command input-forward-word (#\m-f #\m-hand-right #\c-hand-right) "Forward a word"
  (input-editor-move editor (repeat-motion #'text-word-end text point count 1)))

(define-input-command input-backward-word (#\m-b #\m-hand-left #\c-hand-left) "Back a word"
  (input-editor-move editor (repeat-motion #'text-word-end text point count -1)))

(define-input-command input-forward-expression (#\c-m-f) "Forward an expression"
  (input-editor-move editor (repeat-motion #'text-expression-end text point count 1)))

(define-input-command input-backward-expression (#\c-m-b) "Back an expression"
  (input-editor-move editor (repeat-motion #'text-expression-end text point count -1)))

(define-input-command input-start-of-line (#\c-a #\home) "To the start of the line"
  (input-editor-move editor (text-line-end text point -1)))

(define-input-command input-end-of-line (#\c-e) "To the end of the line"
  (input-editor-move editor (text-line-end text point 1)))

(define-input-command input-start (#\m-<) "To the start of the input"
  (input-editor-move editor 0))

(define-input-command input-end (#\m->) "To the end of the input"
  (input-editor-move editor (string-length text)))

(define-input-command input-previous-line (#\c-p #\hand-up) "Up a line, or to the input before this one"
  (input-editor-move-line editor -1))

(define-input-command input-next-line (#\c-n #\hand-down) "Down a line, or to the input after this one"
  (input-editor-move-line editor 1))

(defun input-editor-move-line (editor step)
  "Moves a line in the direction STEP. While the text is blank or just recalled, walks the input history instead."
  (let* ((text (input-editor-text editor))
         (history (send (input-editor-window editor) :input-history))
         (walking-p (eq (input-editor-last-command editor) :recall))
         (depth (if walking-p (- (input-editor-yank-depth editor) step) (if (minusp step) 0 -2)))
         (index (text-adjacent-line text (input-editor-point editor) step)))
    (cond ((and (not walking-p) (string-search-not-set blank-characters text))
           (if index (input-editor-move editor index) (send (input-editor-window editor) :beep)))
          ((< -2 depth (length history))
           (input-editor-replace editor (if walking-p (input-editor-yank-start editor) (string-length text))
                                 (string-length text) (if (minusp depth) "" (nth depth history)))
           (setf (input-editor-yank-start editor)
                 (- (string-length text) (if (minusp depth) 0 (string-length (nth depth history))))
                 (input-editor-yank-depth editor) depth
                 (input-editor-this-command editor) :recall))
          (walking-p (setf (input-editor-this-command editor) :recall)))))

;;; Deleting and killing

(defun input-editor-delete (editor index &optional kill-p)
  "Removes the text between the point and INDEX. With KILL-P saves it, joined to a kill that came just before."
  (let* ((point (input-editor-point editor))
         (start (max 0 (min point index)))
         (end (min (input-editor-length editor) (max point index))))
    (when (< start end)
      (when kill-p
        (kill-history-save (substring (input-editor-text editor) start end)
                           (and (eq (input-editor-last-command editor) :kill) (if (< index point) :prepend :append)))
        (setf (input-editor-this-command editor) :kill))
      (input-editor-replace editor start end ""))
    (input-editor-check-full-rubout editor)))

(define-input-command input-rubout (#\rubout) "Delete the character before the cursor"
  (input-editor-delete editor (- point count)))

(define-input-command input-delete (#\c-d #\delete) "Delete the character at the cursor"
  (input-editor-delete editor (+ point count)))

(define-input-command input-kill-word (#\m-d) "Kill the next word"
  (input-editor-delete editor (repeat-motion #'text-word-end text point count 1) t))

(define-input-command input-rubout-word (#\m-rubout #\c-rubout) "Kill the word before"
  (input-editor-delete editor (repeat-motion #'text-word-end text point count -1) t))

(define-input-command input-kill-expression (#\c-m-k) "Kill the next expression"
  (input-editor-delete editor (repeat-motion #'text-expression-end text point count 1) t))

(define-input-command input-rubout-expression (#\c-m-rubout) "Kill the expression before"
  (input-editor-delete editor (repeat-motion #'text-expression-end text point count -1) t))

(define-input-command input-kill-line (#\c-k) "Kill the rest of the line"
  (input-editor-delete editor (max (1+ point) (text-line-end text point 1)) t))

(define-input-command input-clear (#\clear-input) "Kill all the input"
  (input-editor-move editor (string-length text))
  (input-editor-delete editor 0 t))

(define-input-command input-set-mark (#\c-space #\c-@) "Set the mark"
  (setf (input-editor-mark editor) point))

(define-input-command input-kill-region (#\c-w) "Kill from the cursor to the mark"
  (input-editor-delete editor (input-editor-mark editor) t))

(define-input-command input-save-region (#\m-w) "Copy from the cursor to the mark"
  (let ((mark (input-editor-mark editor)))
    (kill-history-save (substring text (min point mark) (max point mark)))))

;;; Yanking

(defun input-editor-yank (editor history kind depth)
  "Inserts element DEPTH of HISTORY. If DEPTH is NIL, puts the next older in place of a yank of this KIND just done."
  (let ((again-p (and (null depth) (eq (input-editor-last-command editor) kind))))
    (cond ((null history) (send (input-editor-window editor) :beep))
          (t (unless again-p
               (setf (input-editor-yank-start editor) (input-editor-point editor)))
             (setf (input-editor-yank-depth editor)
                   (mod (if again-p (1+ (input-editor-yank-depth editor)) (or depth 0)) (length history))
                   (input-editor-this-command editor) kind)
             (input-editor-replace editor (input-editor-yank-start editor) (input-editor-point editor)
                                   (nth (input-editor-yank-depth editor) history))))))

(define-input-command input-yank (#\c-y) "Insert the last kill"
  (input-editor-yank editor *kill-history* :yank (1- count)))

(define-input-command input-yank-older (#\m-y) "Change what was yanked for the kill before it"
  (input-editor-yank editor *kill-history* :yank nil))

(define-input-command input-yank-input (#\c-c) "Insert the last input"
  (input-editor-yank editor (send (input-editor-window editor) :input-history) :yank-input (1- count)))

(define-input-command input-yank-older-input (#\m-c) "Change what was yanked for the input before it"
  (input-editor-yank editor (send (input-editor-window editor) :input-history) :yank-input nil))

;;; Inserting

(define-input-command input-return (#\return #\end) "Go to the end and finish the line"
  (input-editor-move editor (string-length text))
  (input-editor-self-insert editor #\return 1))

(define-input-command input-new-line (#\line) "Break the line at the cursor"
  (input-editor-self-insert editor #\return count))

(define-input-command input-open-line (#\c-o) "Break the line after the cursor"
  (input-editor-insert editor #\return)
  (input-editor-move editor point))

(define-input-command input-quote (#\c-q #\quote) "Insert the next key, whatever it is"
  (let ((quoted (let ((kbd-intercepted-characters nil))
                  (input-editor-read-key editor))))
    (when (numberp quoted)
      (input-editor-self-insert editor (ldb %%kbd-char quoted) count))))

(define-input-command input-transpose (#\c-t) "Exchange two characters"
  (let ((end (min (1+ point) (string-length text))))
    (when (>= end 2)
      (input-editor-replace editor (- end 2) end (string-reverse (substring text (- end 2) end))))))

;;; The rest

(define-input-command input-multiply-argument (#\c-u) "Repeat the next command four times, or as digits say"
  (setf (input-editor-argument editor) (min 9999 (* 4 count))))

(define-input-command input-digit-argument
                      (#\c-0 #\c-1 #\c-2 #\c-3 #\c-4 #\c-5 #\c-6 #\c-7 #\c-8 #\c-9
                       #\m-0 #\m-1 #\m-2 #\m-3 #\m-4 #\m-5 #\m-6 #\m-7 #\m-8 #\m-9)
  "With any digits: repeat the next command"
  (input-editor-add-digit editor argument key))

(define-input-command input-clear-screen (#\clear-screen #\c-l) "Clear the window and show the input again"
  (send (input-editor-window editor) :clear-screen)
  (input-editor-show editor #\clear-screen))

(define-input-command input-arglist (#\c-sh-a) "Show the arguments of the function being typed"
  (let* ((name (text-operator text point))
         (symbol (and name (let ((rubout-handler nil))
                             (ignore-errors (values (read-from-string name)))))))
    (input-editor-complain editor (if (and symbol (symbolp symbol) (fboundp symbol))
                                      (format nil "~S: ~:A" symbol (arglist symbol))
                                      "The cursor is not in a call to a defined function."))))

(define-input-command input-help (#\help #\c-help) "Show this list"
  (let ((rubout-handler nil))
    (with-pop-up-text (stream "Input Editor Help")
      (format stream "What you type can be edited until it is complete.~2%")
      (loop for entry in (rest (input-editor-option editor :editing-command))
            when (consp entry)
              do (format stream "~:C~40T~A~%" (first entry) (second entry)))
      (loop for entry in *input-editor-commands*
            for command = (cdr entry)
            when (eq entry (rassq command *input-editor-commands*))
              do (format stream "~{~:C~^, ~}~40T~A~%"
                         (loop for (key . other) in *input-editor-commands*
                               when (eq other command)
                                 collect key into keys
                               finally (return (if (cddr keys) (firstn 2 keys) keys)))
                         (documentation command))))))
