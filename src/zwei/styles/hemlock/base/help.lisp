;;; -*- Mode: Lisp; Package: ZWEI; Base: 10 -*-
;;; Hemlock's online help.

(defvar *hemlock-help-comtab* (make-comtab :fold-case t) "What the key after Help does.")

(defconst hemlock-attributes
          '(("Word Delimiter" . *word-syntax-table*) ("Whitespace" . *whitespace-chars*) ("Space" . *blanks*)
            ("Lisp Syntax" . *list-syntax-table*) ("Paragraph Delimiter" . *paragraph-delimiter-list*)
            ("Page Delimiter" . *page-delimiter-list*))
  "The character attributes, and the variables of ZWEI that hold them.")

(defun hemlock-bindings ()
  "Each binding, as (command keys place). PLACE is NIL, or the label of a mode, or the name of this buffer."
  (flet ((in (comtab place)
           (loop for (command . keys) in (all-bindings (comtab-chain comtab))
                 collect (list command keys place)
                 when (get command 'key-comtab)
                   nconc (loop for (inner . more) in (all-bindings (list (get command 'key-comtab)))
                               collect (list inner (append keys (mapcar #'char-downcase more)) place)))))
    (nconc (in (send *style* :comtab) nil)
           (loop for (nil label comtab) in (send *style* :modes) nconc (in comtab label))
           (in (send *style* :buffer-comtab *interval*) (send *interval* :name)))))

(defun hemlock-where (command bindings)
  (format nil "~:[Not bound to a key.~;Bound to ~:*~{~A~^, ~}.~]"
          (loop for (other keys place) in bindings
                when (eq other command) collect (format nil "~A~@[ in ~A~]" (style-keys-string keys) place))))

(defun hemlock-print-command (command &optional brief-p (bindings (hemlock-bindings)))
  (format t "Command ~S: ~A~%    ~A~%" (command-name command) (hemlock-where command bindings)
          (funcall (if brief-p #'first-line #'identity) (command-documentation command))))

(defun hemlock-print-variable (name variable documentation-p)
  (format t "Variable ~S~%~:[~*~;    ~A~%~]    Value here: ~S~%" name documentation-p
          (documentation variable 'variable) (symeval variable))
  (loop for (place . interval) in (cons (cons "this buffer" *interval*)
                                        (loop for (mode label) in (send *style* :modes)
                                              when (get mode 'hemlock-settings)
                                                collect (cons label (hemlock-mode-settings mode))))
        for entry = (assq variable (local-variables interval))
        when entry do (format t "    Value in ~A: ~S~%" place (cdr entry)))
  (unless (memq variable *variables*)
    (format t "    Global value: ~S~%" (symeval-globally variable))))

(defun hemlock-print-attribute (entry)
  (format t "Attribute ~S, in ~S~%    ~A~%" (car entry) (cdr entry) (documentation (cdr entry) 'variable)))

(defun hemlock-matching-entries (words alist)
  "Those whose names have, for each of WORDS, a word that starts with it."
  (sortcar (subset #'(lambda (entry)
                       (loop with name = (string-append " " (car entry))
                             for word in words always (string-search (string-append " " word) name)))
                   alist)
           #'string-lessp))

(defstylecom hemlock-apropos ()
  "Lists the commands, variables and attributes whose names have words that begin so." (km)
  (let ((words (split-string (read-string "Apropos keyword:") *blanks*))
        (bindings (hemlock-bindings)))
    (with-hemlock-pop-up
      (loop for (nil . command) in (hemlock-matching-entries words (send *style* :commands))
            do (hemlock-print-command command t bindings))
      (loop for (name . variable) in (hemlock-matching-entries words (send *style* :variables))
            do (hemlock-print-variable name variable t))
      (mapc #'hemlock-print-attribute (hemlock-matching-entries words hemlock-attributes))
      (format t "That is all.~%"))))

(defstylecom hemlock-describe-command () "Tells what a command does, and which keys run it." (km)
  (let ((command (read-style-command "Describe command:")))
    (with-hemlock-pop-up (hemlock-print-command command))))

(defstylecom hemlock-describe-key ("M-?") "Tells what the next key does." (km)
  (multiple-value-bind (command keys) (read-key-sequence "Describe key:")
    (with-hemlock-pop-up
      (format t "~A ~:[is not bound~;runs this command~].~%" (style-keys-string keys) command)
      (when command
        (hemlock-print-command command)))))

(defstylecom hemlock-describe-mode () "Tells what a mode is for, and lists its keys." (km)
  (let ((mode (hemlock-prompt-mode "Mode:")))
    (with-hemlock-pop-up
      (format t "~A mode: ~A~%" (mode-label mode)
              (or (get mode 'mode-documentation) (command-documentation (mode-symbol "COM-~A" mode))))
      (loop for (command . keys) in (all-bindings (comtab-chain (send *style* :mode-comtab mode)))
            do (format t "~16A~A~%    ~A~%" (style-keys-string keys) (command-name command)
                       (first-line (command-documentation command)))))))

(defun hemlock-show-variable-as (documentation-p)
  (let ((entry (completing-read "Variable:" (send *style* :variables))))
    (with-hemlock-pop-up (hemlock-print-variable (car entry) (cdr entry) documentation-p))))

(defstylecom hemlock-show-variable () "Shows the values of a variable." (km)
  (hemlock-show-variable-as nil))

(defstylecom hemlock-describe-and-show-variable () "Tells what a variable is for, and shows its values."
        (km (:name "Describe and Show Variable"))
  (hemlock-show-variable-as t))

(defstylecom hemlock-what-lossage () "Lists the last sixty keys typed." (km)
  (with-hemlock-pop-up
    (format t "The last keys typed:~%~{~10@{~A~^ ~}~%~}" (mapcar #'hemlock-key-name (reverse *recent-keys*)))))

(defstylecom hemlock-describe-pointer () "Tells about the commands that mouse buttons run." (km)
  (let ((bindings (hemlock-bindings)))
    (with-hemlock-pop-up
      (dolist (command (remove-duplicates (loop for (command keys) in bindings
                                                when (ldb-test %%kbd-mouse (first keys)) collect command)))
        (hemlock-print-command command nil bindings)))))

(defstylecom hemlock-where-is () "Tells which keys run a command." (km)
  (let ((command (read-style-command "Where is command:")))
    (with-hemlock-pop-up (format t "~A: ~A~%" (command-name command) (hemlock-where command (hemlock-bindings))))))

(defun hemlock-describe-attribute ()
  (let ((entry (completing-read "Attribute:" hemlock-attributes)))
    (with-hemlock-pop-up (hemlock-print-attribute entry))))

(defstylecom hemlock-generic-describe () "Asks for a kind of thing, and describes one of that kind." (km)
  (funcall (cdr (completing-read "Kind:" '(("Attribute" . hemlock-describe-attribute)
                                           ("Command" . hemlock-describe-command) ("Key" . hemlock-describe-key)
                                           ("Variable" . hemlock-describe-and-show-variable))
                                 :default "Variable"))))

(defcom hemlock-quit-help "Gives no help." (km)
  dis-none)

(set-comtab *hemlock-help-comtab*
            '(#/a hemlock-apropos #/d hemlock-describe-command #/g hemlock-generic-describe
              #/v hemlock-describe-and-show-variable #/c hemlock-describe-key #/l hemlock-what-lossage
              #/m hemlock-describe-mode #/p hemlock-describe-pointer #/w hemlock-where-is
              #/q hemlock-quit-help))

(defstylecom hemlock-help ("Home" "C-_" "Help") "Helps. The next key says how; ? lists the choices." (km)
  (execute-command (hemlock-ask "Doc (Help for Help):"
                                (loop for (command key) in (all-bindings (list *hemlock-help-comtab*))
                                      collect (list (list (char-downcase key)) command
                                                    (first-line (command-documentation command)))))))

(putprop 'hemlock-help *hemlock-help-comtab* 'key-comtab)
