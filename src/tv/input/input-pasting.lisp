;;; -*- Mode: Lisp; Package: TV; Base: 10 -*-
;;; Pasting into the input editor. The parser reads the text before it is echoed, since some may be for the next parser.

(defconst smallest-paste-piece 256 "How many pasted characters the input editor takes at first.")

(defun input-editor-read-key-or-paste (editor)
  "The next key or blip for EDITOR. A paste comes in pieces that double, so that a short form takes little of it."
  (unless (kbd-paste-waiting-p (send (input-editor-window editor) :io-buffer))
    (input-editor-catch-up editor))
  (let ((*whole-paste-p* (max smallest-paste-piece (input-editor-length editor))))
    (input-editor-read-key editor)))

(defun input-editor-catch-up (editor)
  "Echoes any pasted text that is not on the window yet."
  (when (input-editor-unechoed editor)
    (input-editor-echo editor (input-editor-unechoed editor))))

(defun input-editor-special-index (editor string)
  "The index of the first character of STRING that EDITOR's options treat as more than text, or NIL."
  (let ((keys (loop for keyword in '(:do-not-echo :editing-command)
                    append (loop for entry in (rest (input-editor-option editor keyword))
                                 collect (char-int (if (consp entry) (first entry) entry)))))
        (tests (loop for keyword in '(:activation :command)
                     when (input-editor-option editor keyword)
                       collect it)))
    (if (null tests)
        (string-search-set keys string)
      (dotimes (index (string-length string))
        (let ((char (aref string index)))
          (when (or (memq char keys)
                    (loop for test in tests
                          thereis (apply (second test) char (cddr test))))
            (return index)))))))

(defun input-editor-take-paste (editor string)
  "Inserts STRING. A character that ends the input, as Return ends a line for READLINE, is put back to act as a key."
  (let ((buffer (send (input-editor-window editor) :io-buffer))
        (special (input-editor-special-index editor string))
        (end (input-editor-length editor)))
    (when special
      (io-buffer-push-paste buffer string (1+ special))
      (io-buffer-push buffer (aref string special))
      (setq string (substring string 0 special)))
    (unless (input-editor-unechoed editor)
      (input-editor-tidy editor))
    (setf (input-editor-this-command editor) nil)
    (cond ((< (input-editor-point editor) end) (input-editor-insert editor string))
          (t (input-editor-splice editor end end string)
             (setf (input-editor-unechoed editor) (or (input-editor-unechoed editor) end)
                   (input-editor-paused-p editor) nil)))))

(defun input-editor-return-paste (editor)
  "Gives back to the window the pasted text that the parser did not read, and echoes the rest."
  (when (input-editor-unechoed editor)
    (let* ((length (input-editor-length editor))
           (end (clamp (input-editor-unechoed editor) (input-editor-scan editor) length))
           (buffer (send (input-editor-window editor) :io-buffer))
           (unused (substring (input-editor-text editor) end)))
      (when (or (string-search-not-set blank-characters unused) (kbd-paste-waiting-p buffer))
        (io-buffer-push-paste buffer unused))
      (input-editor-splice editor end length "")
      (input-editor-catch-up editor))))

;;; The reader takes a long text straight from the input editor, and not by a message for each character.

(defmethod (stream-mixin :lend-input) ()
  (when (and (eq rubout-handler self) (not (input-editor-paused-p *input-editor*)))
    (values (input-editor-text *input-editor*)
            (shiftf (input-editor-scan *input-editor*) (input-editor-length *input-editor*)))))

(defmethod (stream-mixin :take-back-input) (index)
  (setf (input-editor-scan *input-editor*) index))
