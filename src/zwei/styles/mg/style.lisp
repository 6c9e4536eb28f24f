;;; -*- Mode: Lisp; Package: ZWEI; Base: 10 -*-
;;; MG: its names, mode line, minibuffer, arguments and help.

(defvar *mg-default-modes* nil "The modes that MG gives to a new buffer.")
(defvar *mg-meta-key-p* t "Whether MG heeds the Meta key. Escape works in any case.")
(defvar *mg-backups-p* nil "Whether MG copies a file before it first saves it.")

(defflavor mg-style () (window-mode-lines-mixin terminal-style)
  (:documentation "MG 2a, the small editor that is like GNU Emacs."))

(defmethod (mg-style :spell) (words)
  (string-downcase (hyphenated words)))

(defmethod (mg-style :short-name) (pathname)
  (name-and-type pathname))

(defmethod (mg-style :first-buffer-name) ()
  "*scratch*")

(defmethod (mg-style :window-label) (window)
  (let ((buffer (window-interval window)))
    (format nil "--~A-MG: ~36A (fundamental~{-~A~})--"
            (cond ((send buffer :modified-p) "**") ((send buffer :read-only-p) "%%") (t "--"))
            (style-buffer-name buffer)
            (mapcar #'mode-label (reverse (remq 'fundamental-mode (active-modes buffer)))))))

(defmethod (mg-style :keys-string) (keys)
  (format nil "~{~A~^ ~}"
          (loop for key in keys
                collect (ascii-key-name key '((#\space . "SPC") (#\return . "RET") (#\tab . "TAB") (#\rubout . "DEL")
                                              (#\altmode . "ESC") (#\line . "C-j") (#\overstrike . "C-h"))
                                        #'char-downcase))))

(defmethod (mg-style :typed-key) (key)
  (send self :canonical-key (if *mg-meta-key-p* key (dpb 0 %%kbd-meta key))))

(defmethod (mg-style :prefix-string) (keys)
  (format nil "~A-" (style-keys-string keys)))

(defmethod (mg-style :undefined-keys) (keys)
  (barf "~A is not bound to any function" (style-keys-string keys)))

(defmethod (mg-style :argument-string) ()
  (format nil "C-u ~D-" *numeric-arg*))

(defmethod (mg-style :argument-key-command) (key)
  "Once an argument has been begun in any way, plain digits go on with it."
  (let ((*plain-digits-p* *numeric-arg-p*))
    (argument-key-command key)))

(defmethod (mg-style :echo-prompt) (prompt default)
  (format nil "~A~:[:~;~] ~@[(default ~A) ~]" prompt (equal prompt "M-x") default))

(defmethod (mg-style :echo-keys) (completing-p)
  `((#\rubout :rubout) (#\overstrike :rubout) (#\c-x :clear) (#\c-u :clear) (#\c-w :rubout-word)
    (#\c-q :quote) (#/\ :quote)
    ,@(and completing-p '((#\space :complete-word) (#\tab :complete) (#/? :list)))))

(defmethod (mg-style :search-action) (key state)
  (ascii-search-action key state))

(defmethod (mg-style :replacement-keys) ()
  (values '((#\space :replace) (#/Y :replace) (#\rubout :skip) (#\overstrike :skip) (#/N :skip) (#/. :last) (#/! :rest)
            (#\altmode :exit) (#\return :exit))
          "Query replacing ~A with ~A: (SPC replaces, DEL skips, . replaces and quits, ! does the rest, ESC quits)"))

(defmethod (mg-style :new-buffer) (buffer)
  (dolist (mode (reverse *mg-default-modes*))
    (set-minor-mode mode t buffer)))

(defmethod (mg-style :text-to-save) (buffer ignore)
  (when *mg-backups-p*
    (back-up-once buffer))
  nil)

(defstyle mg-style "MG" mg)

(share-variables mg
  (nil *word-syntax-table* (plain-word-syntax) :fixed)
  (nil *paragraph-delimiter-list* '(#\space #\tab) :fixed)
  (nil *text-justifier-escape-list* nil :fixed)
  (nil *alphabetic-case-affects-search* nil :fixed)
  (nil *case-replace-p* :always :fixed))

(share-commands mg
  ("digit-argument" com-numbers "M-0" "M-1" "M-2" "M-3" "M-4" "M-5" "M-6" "M-7" "M-8" "M-9")
  ("negative-argument" com-negate-numeric-arg "M--")
  ("universal-argument" com-universal-argument "C-U")
  ("suspend-emacs" com-quit "C-Z"))

(defstylecom mg-meta-prefix ("Altmode") "Makes the next key a Meta key." (km (:shifts 2))
  (execute-with-shifts 2))

(defstylecom mg-keyboard-quit ("C-G" "C-H C-G" "C-X C-G" "C-X 4 C-G" "C-M-G") "Cancels the command being typed." ()
  (quit-command "Quit"))

(defstylecom mg-execute-extended-command ("M-X") "Runs a command by its name, passing on any argument." (km)
  (execute-command (read-style-command "M-x")))

(defstylecom mg-meta-key-mode () "Toggles whether the Meta key counts. Escape does in any case." (km)
  (typein-line "Meta keys ~:[disabled~;enabled~]" (setq *mg-meta-key-p* (toggled *mg-meta-key-p*)))
  dis-none)

(defstylecom mg-emacs-version () "Tells which MG this is." (km)
  (typein-line "MG 2a, as a style of ZMACS")
  dis-none)

;;; Help

(defstylecom mg-apropos ("C-H A") "Lists in *help* the commands whose names contain a string." (km)
  (let ((topic (read-string "apropos:"))
        (bindings (style-bindings)))
    (pop-up-text "*help*"
                 (format nil "~:{~32A~14A~A~%~}"
                         (loop for (name . command) in (sortcar (copyalist (send *style* :commands)) #'string-lessp)
                               when (string-search topic name)
                                 collect (list name
                                               (or (first (find command bindings :key #'second)) "")
                                               (first-line (command-documentation command))))))))

(defstylecom mg-describe-bindings ("C-H B") "Lists in *help* the keys that are in force in this buffer." (km)
  (pop-up-text "*help*" (format nil "~16A~A~%~:{~16A~A~%~}" "SPC .. ~" (command-name (or (key-command #/A) 'undefined))
                                (loop for (keys command) in (style-bindings)
                                      collect (list keys (command-name command))))))

(defstylecom mg-describe-key-briefly ("C-H C") "Tells which command the next keys run." (km)
  (multiple-value-bind (command keys) (read-keys-answer "Describe key briefly: ")
    (typein-line "~A ~:[is not bound to any function~;runs the command ~:*~A~]"
                 (style-keys-string keys) (and command (command-name command))))
  dis-none)

(defstylecom mg-help-help ("C-H C-H" "Help") "Lists the kinds of help, and asks which to give." (km)
  (execute-command (selectq (ask-key "a apropos, b describe-bindings, c describe-key-briefly: ")
                     (#/A 'mg-apropos)
                     (#/B 'mg-describe-bindings)
                     (#/C 'mg-describe-key-briefly)
                     (otherwise (barf)))))

;;; The keyboard macro

(defstylecom mg-start-kbd-macro ("C-X (") "Starts recording the keys typed." (km)
  (prog1 (start-only-macro) (typein-line "Defining Keyboard Macro...")))

(defstylecom mg-end-kbd-macro ("C-X )") "Stops recording keys." (km)
  (prog1 (end-only-macro) (typein-line "End Keyboard Macro Definition")))

(defstylecom mg-call-last-kbd-macro ("C-X E") "Runs the keys recorded, as often as the argument says." (km)
  (call-only-macro))
