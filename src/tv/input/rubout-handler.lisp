;;; -*- Mode: Lisp; Package: TV; Base: 10 -*-
;;; The rubout handler lets the user edit what a parser is reading. After an edit the parser starts again.

(defconst input-history-length 100 "How many earlier inputs a window remembers.")

(defvar *input-editor-commands* nil "An alist from the keys of the input editor to its commands.")

(defconst blank-characters '(#\space #\tab #\return) "The characters that only separate others.")

(defun input-editor-unread-p (editor)
  "True if the parser has not read all of EDITOR's text."
  (< (input-editor-scan editor) (input-editor-length editor)))

(defun input-editor-rescan (editor)
  "Abandons the parser, to start it again from the first character."
  (throw editor nil))

(defun input-editor-exit (editor &rest values)
  "Abandons the parser, and returns VALUES from the rubout handler."
  (throw (input-editor-text editor) (values-list values)))

(defun input-editor-tyi (editor)
  "The parser's next input. When it has read everything, the user edits until there is more."
  (do-forever
    (let ((activation (input-editor-activation editor)))
      (cond ((and (input-editor-unread-p editor) (not (input-editor-paused-p editor)))
             (return (aref (input-editor-text editor) (1- (incf (input-editor-scan editor))))))
            ((null activation)
             (let ((command (input-editor-edit editor)))
               (when command
                 (return command))))
            ((not (input-editor-activation-read-p editor))
             (setf (input-editor-activation-read-p editor) t)
             (return activation))
            ;; The parser reads on, so the activation character was only text after all.
            (t (setf (input-editor-activation editor) nil)
               (input-editor-insert editor (ldb %%kbd-char (if (consp activation) (second activation) activation)))
               (when (atom activation)
                 (incf (input-editor-scan editor))))))))

(defun input-editor-untyi (editor char)
  "Puts back CHAR, which the parser has just read."
  (cond ((and (input-editor-activation editor) (input-editor-activation-read-p editor))
         (setf (input-editor-activation-read-p editor) nil))
        ((and (plusp (input-editor-scan editor))
              (atom char)
              (= (char-int char) (aref (input-editor-text editor) (1- (input-editor-scan editor)))))
         (decf (input-editor-scan editor)))
        (t (io-buffer-push (send (input-editor-window editor) :io-buffer) char))))

(defun input-editor-read-key (editor)
  "The next key or blip from EDITOR's window."
  (let ((rubout-handler nil))
    (send (input-editor-window editor) :any-tyi)))

(defun input-editor-edit (editor)
  "Obeys keys until the parser should go on. Returns any key that is one of the parser's own editing commands."
  (setf (input-editor-paused-p editor) t)
  (loop for key = (input-editor-read-key-or-paste editor)
        do (cond ((consp key) (input-editor-take-blip editor key))
                 ((input-editor-editing-command-p editor key) (return key))
                 (t (input-editor-take-key editor key)))
        while (input-editor-paused-p editor)
        finally (when (input-editor-stale-p editor)
                  (input-editor-rescan editor))))

(defun input-editor-editing-command-p (editor key)
  "True if the option :EDITING-COMMAND names KEY."
  (loop for entry in (rest (input-editor-option editor :editing-command))
        thereis (= key (if (consp entry) (first entry) entry))))

(defun input-editor-preempt (editor &rest values)
  "Returns VALUES from the rubout handler, keeping the text for its next call."
  (when (plusp (input-editor-length editor))
    (send (input-editor-window editor) :set-saved-input
          (list (string-append (input-editor-text editor)) (input-editor-point editor)))
    (input-editor-hide editor))
  (apply #'input-editor-exit editor values))

(defun input-editor-take-blip (editor blip)
  "Acts on a blip, or drops it."
  (let ((preemptable (input-editor-option editor :preemptable)))
    (cond ((eq (first blip) 'refresh-input) (input-editor-refresh editor))
          ((eq (first blip) :paste) (input-editor-take-paste editor (second blip)))
          (preemptable (input-editor-preempt editor blip (second preemptable))))))

(defun input-editor-take-key (editor key)
  "Acts on a key as the options and the editor's commands say."
  (input-editor-tidy editor)
  (flet ((named-by (keyword)
           (mem #'= key (rest (input-editor-option editor keyword))))
         (accepted-by (keyword)
           (let ((option (input-editor-option editor keyword)))
             (and option (apply (second option) key (cddr option))))))
    (let ((argument (shiftf (input-editor-argument editor) nil))
          (command (cdr (assq key *input-editor-commands*))))
      (shiftf (input-editor-last-command editor) (input-editor-this-command editor) nil)
      (cond ((accepted-by :command) (input-editor-preempt editor (list :command key argument) :command))
            ((named-by :do-not-echo) (input-editor-activate editor key))
            ((accepted-by :activation) (input-editor-activate editor (list :activation key argument)))
            ((and (named-by :pass-through) (= key (ldb %%kbd-char key))) (input-editor-self-insert editor key 1))
            ((and argument (<= #/0 key #/9)) (input-editor-add-digit editor argument key))
            (command (funcall command editor (or argument 1) key argument))
            ((and (= key (ldb %%kbd-char key)) (or (graphic-char-p key) (= key #\tab)))
             (input-editor-self-insert editor key (or argument 1)))
            (t (send (input-editor-window editor) :beep))))))

(defun input-editor-add-digit (editor argument key)
  "Makes KEY's digit the last of the numeric argument so far."
  (setf (input-editor-argument editor)
        (min 9999 (+ (* 10 (if (eq (input-editor-last-command editor) :digit) argument 0))
                     (- (ldb %%kbd-char key) #/0)))
        (input-editor-this-command editor) :digit))

(defun input-editor-self-insert (editor char count)
  "Inserts CHAR. Only at the end of the text does that let the parser go on."
  (dotimes (ignore count)
    (input-editor-insert editor char))
  (when (= (input-editor-point editor) (input-editor-length editor))
    (setf (input-editor-paused-p editor) nil)))

(defun input-editor-activate (editor activation)
  "Lets the parser read all the text, and then ACTIVATION."
  (input-editor-move editor (input-editor-length editor))
  (setf (input-editor-activation editor) activation
        (input-editor-activation-read-p editor) nil
        (input-editor-paused-p editor) nil))

(defun input-editor-check-full-rubout (editor)
  "Leaves the rubout handler if the text is all gone and the option :FULL-RUBOUT asks for that."
  (let ((option (input-editor-option editor :full-rubout)))
    (when (and option (zerop (input-editor-length editor)))
      (input-editor-hide editor)
      (input-editor-exit editor nil (second option)))))

(defun input-editor-start (editor)
  "Gives a new EDITOR any text that it should start with, and shows that and the prompt."
  (let* ((window (input-editor-window editor))
         (saved (send window :saved-input))
         (initial (if saved (first saved) (second (input-editor-option editor :initial-input))))
         (index (if saved (second saved) (second (input-editor-option editor :initial-input-index)))))
    (send window :set-saved-input nil)
    (when initial
      (input-editor-splice editor 0 0 (string initial))
      (when index
        (setf (input-editor-point editor) (clamp 0 index (input-editor-length editor)))))
    (setf (input-editor-paused-p editor) (< (input-editor-point editor) (input-editor-length editor)))
    (input-editor-show editor nil)))

(defun input-editor-trimmed-text (editor end)
  "A copy of EDITOR's text before END, without the blanks around it."
  (let* ((text (input-editor-text editor))
         (start (string-search-not-set blank-characters text 0 end)))
    (if start
        (substring text start (1+ (string-reverse-search-not-set blank-characters text end)))
      "")))

(defun input-editor-finish (editor)
  "Tidies up once the parser has returned. What it has not read goes back to the window as typeahead."
  (input-editor-return-paste editor)
  (let* ((window (input-editor-window editor))
         (scan (min (input-editor-scan editor) (input-editor-length editor)))
         (used (input-editor-trimmed-text editor scan))
         (unused (substring (input-editor-text editor) scan))
         (activation (and (not (input-editor-activation-read-p editor)) (input-editor-activation editor))))
    (input-editor-move-past editor)
    (when (string-search-not-set blank-characters unused)
      (when (input-editor-undisturbed-p editor)
        (input-editor-erase-from editor (input-editor-place editor scan)))
      (when activation
        (io-buffer-push (send window :io-buffer) (if (consp activation) (second activation) activation)))
      (loop for index from (1- (string-length unused)) downto 0
            do (io-buffer-push (send window :io-buffer) (aref unused index))))
    (unless (or (string-equal used "") (second (input-editor-option editor :no-input-save)))
      (send window :set-input-history
            (push-on-history used (remove used (send window :input-history)) input-history-length)))))

(defun push-on-history (item history limit)
  "HISTORY with ITEM in front, and no longer than LIMIT."
  (cons item (if (< (length history) limit) history (firstn (1- limit) history))))

(defun input-editor-parse (editor function arguments)
  "Applies FUNCTION to ARGUMENTS again and again, until it gets through the text without an edit or an error."
  (do-forever
    (catch editor
      (setf (input-editor-scan editor) 0
            (input-editor-stale-p editor) nil
            (input-editor-activation-read-p editor) nil)
      (condition-case (condition)
          (return (multiple-value-prog1 (apply function arguments)
                                        (input-editor-finish editor)))
        (sys:parse-error
          (setf (input-editor-activation editor) nil)
          (input-editor-complain editor (format nil ">>Error: ~A~%Edit the input, or type Clear-Input."
                                                (send condition :report-string)))
          (input-editor-edit editor))))))

(defun input-editor-parse-nested (editor options function arguments)
  "Applies FUNCTION to ARGUMENTS within a parse that is already going on, with OPTIONS added."
  (let ((outer (input-editor-options editor)))
    (setf (input-editor-options editor) (if (second (assq :norecursive options)) options (append options outer)))
    (unwind-protect (apply function arguments)
      (setf (input-editor-options editor) outer))))

(defmethod (stream-mixin :rubout-handler) (options function &rest arguments)
  (if (eq rubout-handler self)
      (input-editor-parse-nested *input-editor* options function arguments)
      (let* ((outer input-editor)
             (*input-editor* (make-input-editor window self options options))
             (rubout-handler self))
        (setq input-editor *input-editor*)
        (unwind-protect (catch (input-editor-text *input-editor*)
                          (input-editor-start *input-editor*)
                          (input-editor-parse *input-editor* function arguments))
          (when (eq input-editor *input-editor*)
            (setq input-editor outer))))))
