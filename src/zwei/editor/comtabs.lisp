;;; -*- Mode: Lisp; Package: ZWEI; Base: 10 -*-
;;; Commands, and the command tables that connect keys and names to them.

(defvar *commands* nil "An alist of the name of every command.")

(defmacro defcom (name documentation options &body body)
  "Defines an editor command. Its name for M-X comes from NAME: COM-FORWARD-WORD is Forward Word.
A command ends the region, unless OPTIONS has KM (keep the mark) or SM (set it). (:NAME string) gives it another name.
BODY returns DIS-NONE, DIS-BPS, DIS-TEXT or DIS-ALL, and fails by calling BARF."
  `(progn (defun ,name () ,documentation ,@body)
          (record-command ',name ',options)))

(defun record-command (command options)
  (let ((name (or (second (find :name options :key #'(lambda (option) (and (consp option) (car option)))))
                  (title-of command (if (string-equal command "COM-" :end1 4) 4 0))))
        (entry (and (get command 'command-name) (rassq command *commands*))))
    (putprop command name 'command-name)
    (putprop command (find-if #'atom options) 'region-effect)
    (if entry
        (setf (car entry) name)
      (push (cons name command) *commands*))
    command))

(defun command-name (command)
  "The name that users know COMMAND by."
  (or (get command 'command-name) (get-pname command)))

(defun shared-command (command)
  "The command that COMMAND is a style's name for, or else COMMAND itself."
  (or (and (symbolp command) (get command 'shared-command)) command))

(defstruct (comtab :named :conc-name (:constructor construct-comtab) (:predicate comtab-p))
  parent
  fold-case
  (owner nil)                                   ;The editor that it belongs to, if only one uses it.
  (bindings (make-hash-table))                  ;A key's command, or the comtab of a prefix key.
  (named-commands nil))

(defun make-comtab (&key parent fold-case)
  "A comtab that inherits what it does not define from PARENT. With FOLD-CASE, a letter is one key in both cases."
  (construct-comtab parent parent fold-case fold-case))

(defvar *standard-comtab* (make-comtab) "The commands that every editor has.")
(defvar *zmacs-comtab* (make-comtab :parent *standard-comtab*) "The commands that every ZMACS frame has.")

(defun comtab-key (comtab key)
  (if (and (comtab-fold-case comtab) (fixp key) (≤ #/a key #/z) (not (gethash key (comtab-bindings comtab))))
      (char-upcase key)
    key))

(defun distinguish-case (comtab letter)
  "Makes the lower-case LETTER a key of its own in a COMTAB that folds case. It keeps the command that it had."
  (let ((bindings (comtab-bindings comtab)))
    (puthash letter (or (gethash (comtab-key comtab letter) bindings) :undefined) bindings)))

(defun parse-keys (keys)
  "A list of keys, given one key, a list, or a string such as /"C-X C-F/"."
  (cond ((stringp keys)
         (loop for start = 0 then (1+ end)
               for end = (string-search-char #\space keys start)
               collect (or (si:parse-character (substring keys start end))
                           (ferror nil "~S does not name a sequence of keys." keys))
               while end))
        ((consp keys) (mapcan #'parse-keys keys))
        ((characterp keys) (list (char-int keys)))
        (t (list keys))))

(defun prefix-comtab (comtab key)
  "The comtab for what follows KEY in COMTAB, which is made a prefix key if it is not one."
  (let ((binding (gethash key (comtab-bindings comtab))))
    (if (comtab-p binding)
        binding
      (puthash key (make-comtab :fold-case t) (comtab-bindings comtab)))))

(defun bind-keys (comtab keys command)
  (if (rest keys)
      (bind-keys (prefix-comtab comtab (first keys)) (rest keys) command)
    (puthash (comtab-key comtab (first keys)) command (comtab-bindings comtab))))

(defun set-comtab (comtab bindings &optional named-commands)
  "Connects keys to commands in COMTAB, and returns it. BINDINGS has keys and commands in turn:
 (set-comtab *zmacs-comtab* '(#\super-f com-forward-word /"C-X C-G/" com-goto-line))
A key is a character, a list of them, or a string that spells them. :GRAPHIC stands for every printing character.
The command :UNDEFINED hides an inherited one. M-X can call the connected commands and the NAMED-COMMANDS."
  (loop for (keys command) on bindings by 'cddr
        do (bind-keys comtab (parse-keys keys) command))
  (dolist (command named-commands comtab)
    (push (if (consp command) (cdr command) command) (comtab-named-commands comtab))))

(defun command-store (command keys comtab)
  "Connects one key, or a sequence of them, to COMMAND in COMTAB."
  (set-comtab comtab (list keys command))
  command)

(defun make-command-alist (commands)
  "An alist of the names of COMMANDS."
  (mapcar #'(lambda (command) (cons (command-name command) command)) commands))

(defvar *standard-control-x-comtab* (prefix-comtab *standard-comtab* #\c-x) "What follows C-X in every editor.")
(defvar *zmacs-control-x-comtab* (prefix-comtab *zmacs-comtab* #\c-x) "What follows C-X in ZMACS.")

(defun comtab-chain (comtab)
  (and comtab (cons comtab (comtab-chain (comtab-parent comtab)))))

(defun printing-key-p (key)
  "True if KEY is a character that typing inserts."
  (and (fixp key) (< key #o7000000) (≠ key #\altmode) (not (≤ 128 key 159))))

(defun key-binding (key comtabs)
  "What KEY means in the first of COMTABS that defines it: a command, NIL, or for a prefix key a list of comtabs."
  (let ((prefixes nil))
    (dolist (comtab comtabs (nreverse prefixes))
      (let ((binding (or (gethash (comtab-key comtab key) (comtab-bindings comtab))
                         (and (printing-key-p key) (gethash :graphic (comtab-bindings comtab))))))
        (cond ((comtab-p binding) (setq prefixes (revappend (comtab-chain binding) prefixes)))
              ((null binding))
              (prefixes (return (nreverse prefixes)))
              (t (return (and (neq binding :undefined) binding))))))))

(defun all-bindings (comtabs)
  "A list of (command . keys) for every key sequence that COMTABS define."
  (let ((seen (make-hash-table)))
    (dolist (comtab comtabs)
      (maphash #'(lambda (key ignore) (when (fixp key) (puthash key t seen))) (comtab-bindings comtab)))
    (loop for key in (sort (maphash-return #'(lambda (key ignore) key) seen) #'<)
          for binding = (key-binding key comtabs)
          when (consp binding)
            nconc (loop for (command . keys) in (all-bindings binding) collect (list* command key keys))
          else when binding
            collect (list binding key))))

(defun available-commands (comtabs)
  "An alist of the commands that M-X can call when COMTABS are in force."
  (let ((commands (make-hash-table)))
    (dolist (binding (all-bindings comtabs))
      (puthash (car binding) t commands))
    (dolist (comtab comtabs)
      (dolist (command (comtab-named-commands comtab))
        (puthash command t commands)))
    (make-command-alist (maphash-return #'(lambda (command ignore) command) commands))))

(defun keys-string (keys)
  "KEYS as they are written in help: /"Control-X Control-F/"."
  (format nil "~{~:C~^ ~}" keys))
