;;; -*- Mode: Lisp; Package: ZWEI; Base: 10 -*-
;;; A style makes the one editor behave as another did.  It is an instance, which the editor asks at each turn.

(defflavor editor-style
        (name
         prefix                                 ;How the names of its commands and variables begin.
         (parent nil)                           ;A style whose keys and commands it also has.
         (comtab nil)
         (commands nil)                         ;An alist by name.
         (variables nil)                        ;An alist by name.
         (own-variables nil)                    ;Those that ZMACS does not have.
         (settings (make-interval))             ;Its values of ZMACS's variables, as this interval's own.
         (defaulted nil)                        ;Those of them that give way to a buffer's own value,
         (fixed nil)                            ;and those that do not.
         (modes nil)                            ;Each is (mode label comtab).
         (started-p nil))
        ()
  (:initable-instance-variables name prefix parent)
  (:gettable-instance-variables name prefix comtab variables modes)
  (:documentation "What all styles have. A style's flavor may also handle these messages, to replace ZWEI's ways:
:WINDOW-LABEL window, :ARGUMENT-STRING, :PREFIX-STRING keys, :PROMPT-DELAY, :ARGUMENT-KEY-COMMAND key,
:UNDEFINED-KEYS keys, :READ-STRING prompt default initial position comtab, :Y-OR-N-P question, :YES-OR-NO-P question,
:NEW-BUFFER buffer, :FILE-VISITED and :TEXT-TO-SAVE buffer pathname."))

(defvar *style-comtab*
        (set-comtab (make-comtab)
                    '("Abort" com-abort-at-top-level
                      "Mouse-L-1" com-mouse-mark-region
                      "Mouse-M-1" com-mouse-mark-thing
                      "Mouse-R-1" com-style-menu))
  "The keys that every style has, unless it binds them otherwise.")

(defmethod (editor-style :after :init) (ignore)
  (setq comtab (make-comtab :parent (if parent (send parent :comtab) *style-comtab*)))
  (when parent
    (send parent :bequeath self))
  (share-command self (send self :spell "Set Editor Style") 'com-set-editor-style))

(defmethod (editor-style :print-self) (stream &rest ignore)
  (si:printing-random-object (self stream :typep)
    (princ name stream)))

(defun record-style (flavor name prefix parent)
  (unless (ass #'string-equal name *styles*)
    (push (cons name (make-instance flavor :name name :prefix prefix :parent (and parent (find-style parent))))
          *styles*))
  name)

(defmacro defstyle (flavor name prefix &optional parent)
  "Defines the style called NAME as an instance of FLAVOR, which is built on EDITOR-STYLE and has its methods already.
Its commands and variables are the symbols that begin with PREFIX and a hyphen. It starts out with the keys, commands
and variables of the style called PARENT, but not with its modes."
  `(record-style ',flavor ,name ',prefix ,parent))

(defun style-of (symbol)
  "The style whose prefix SYMBOL is, or begins with. Also the rest of its name."
  (loop with text = (string-append (string-trim "*" (get-pname symbol)) "-")
        for (nil . style) in *styles*
        for start = (string-append (get-pname (send style :prefix)) "-")
        when (string-equal text start :end1 (min (string-length start) (string-length text)))
          return (values style (string-trim "-" (substring text (string-length start))))
        finally (ferror nil "~S does not begin with the prefix of a style." symbol)))

(defmethod (editor-style :spell) (words)
  "The style's way of writing a name, given as WORDS apart by spaces or hyphens."
  (string-capitalize-words words))

(defmethod (editor-style :adopted) ()
  "Sent, as a command, whenever an editor takes on the style."
  (unless (shiftf started-p t)
    (send self :start)))

(defmethod (editor-style :start) ()
  "Sent, as a command, when the style is first used: the time to read its startup file."
  nil)

(defmethod (editor-style :run-command) (command)
  "Runs the command of the keys just typed. Daemons on this see each one, and each key of a numeric argument."
  (execute-command command))

(defmethod (editor-style :mode-line) ()
  (format nil "~A (~A) ~A" name (mode-names) (buffer-status-string)))

(defmethod (editor-style :report-failure) (message)
  (beep)
  (typein-line "~A" message))

;;; Keys

(defmethod (editor-style :canonical-key) (key)
  "The key that KEY counts as, for a style that does not tell some keys apart."
  key)

(defmethod (editor-style :typed-key) (key)
  (send self :canonical-key key))

(defmethod (editor-style :shifted-key) (key bits)
  "What KEY becomes after a prefix that stands for the shift keys in BITS."
  (send self :canonical-key
        (logior (dpb bits %%kbd-control-meta 0)
                (cond ((≤ #/a key #/z) (char-upcase key))
                      ((≤ #/A key #/Z) (char-downcase key))
                      (t key)))))

(defmethod (editor-style :parse-keys) (keys)
  (mapcar #'(lambda (key) (if (fixp key) (send self :canonical-key key) key)) (parse-keys keys)))

(defmethod (editor-style :place-of-keys) (keys)
  "The comtab and the list of keys that KEYS stands for. A string may begin with a mode's label: /"dired: x/"."
  (let* ((keys (if (consp keys) keys (list keys)))
         (colon (and (stringp (first keys)) (string-search ": " (first keys) 1)))
         (mode (and colon (send self :mode-named (substring (first keys) 0 colon)))))
    (if mode
        (values (send self :mode-comtab mode)
                (send self :parse-keys (remove "" (cons (substring (first keys) (+ colon 2)) (rest keys)))))
      (values comtab (send self :parse-keys keys)))))

(defmethod (editor-style :bind) (keys command)
  (multiple-value-call #'bind-keys (send self :place-of-keys keys) command))

(defun keys-command (keys comtabs)
  "The command that the list KEYS runs when COMTABS are in force, or NIL."
  (let ((binding (key-binding (first keys) comtabs)))
    (cond ((consp binding) (and (rest keys) (keys-command (rest keys) binding)))
          ((null (rest keys)) binding)
          ;; Such a command reads the next key itself.
          ((get binding 'key-comtab) (keys-command (rest keys) (list (get binding 'key-comtab)))))))

(defmethod (editor-style :buffer-comtab) (interval)
  "The keys that only INTERVAL has, or NIL."
  (send interval :get self))

(defun buffer-style-comtab (&optional (interval *interval*))
  "The comtab for the keys that only INTERVAL has in the present style, which is made if need be."
  (or (send interval :get *style*)
      (let ((comtab (make-comtab)))
        (send interval :putprop comtab *style*)
        comtab)))

;;; Commands

(defun with-entry (name value alist)
  (cons (cons name value) (remq (ass #'string-equal name alist) alist)))

(defmethod (editor-style :add-command) (title command)
  (setq commands (with-entry title command commands)))

(defmethod (editor-style :commands) ()
  "An alist of the commands by name."
  (append commands
          (and parent (subset-not #'(lambda (entry) (ass #'string-equal (car entry) commands))
                                  (send parent :commands)))))

(defmethod (editor-style :command-named) (title)
  (or (cdr (ass #'string-equal title commands)) (and parent (send parent :command-named title))))

;;; Variables

(defmethod (editor-style :add-variable) (title variable)
  (setq variables (with-entry title variable variables))
  (unless (memq variable *variables*)
    (pushnew variable own-variables)))

(defmethod (editor-style :variable-named) (title)
  (cdr (ass #'string-equal title variables)))

(defmethod (editor-style :set-setting) (variable value fixed-p)
  (%set-local settings variable value)
  (if fixed-p (pushnew variable fixed) (pushnew variable defaulted)))

(defmethod (editor-style :bequeath) (heir)
  (loop for (title . variable) in variables
        do (send heir :add-variable title variable))
  (loop for (variable . value) in (local-variables settings)
        do (send heir :set-setting variable value (memq variable fixed))))

(defmethod (editor-style :variables-to-bind) ()
  (append own-variables *variables*))

(defmethod (editor-style :use-variables) (interval)
  "Puts the style's own values in force, after those of INTERVAL and the global ones."
  (let ((locals (and defaulted (local-variables interval))))
    (%use-variables (subset #'(lambda (variable) (memq variable *bound-variables*))
                            (append fixed (subset-not #'(lambda (variable) (assq variable locals)) defaulted)))
                    settings)))

;;; Modes

(defmethod (editor-style :add-mode) (mode label mode-comtab)
  (let ((entry (assq mode modes)))
    (if entry
        (setf (second entry) label)
      (setq modes (append modes (list (list mode label mode-comtab)))))
    mode))

(defmethod (editor-style :mode-named) (label)
  (first (find label modes :key #'second :test #'string-equal)))

(defmethod (editor-style :mode-label) (mode)
  (second (assq mode modes)))

(defmethod (editor-style :mode-comtab) (mode)
  (third (assq mode modes)))

(defmethod (editor-style :active-modes) (interval)
  (subset #'(lambda (mode) (assq mode modes)) (interval-modes interval)))
