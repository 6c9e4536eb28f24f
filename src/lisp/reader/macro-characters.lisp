;;; -*- Mode: Lisp; Package: SI; Base: 10 -*-
;;; Help for the functions of macro characters, and the older ways to define them.

(defvar xr-sharp-argument nil "The number after #, for a function of SET-SYNTAX-#-MACRO-CHAR.")

(defvar xr-within-bars nil "Whether XR-XRTYI is between vertical bars.")

(defun xr-xrtyi (stream &optional ignore-whitespace no-chars-special no-multiple-escapes)
  "Reads a character for a macro character's function, obeying the readtable's escapes and translations.
Returns it as translated, its syntax, and as it was written."
  (let ((char (send stream :tyi)))
    (if (null char)
        (values (setq xr-within-bars nil) nil nil)
      (multiple-value-bind (syntax translation) (character-syntax char)
        (cond ((and ignore-whitespace (eq syntax :whitespace) (not xr-within-bars))
               (xr-xrtyi stream ignore-whitespace no-chars-special no-multiple-escapes))
              (no-chars-special (values char syntax char))
              ((eq syntax :escape)
               (let ((quoted (send stream :tyi t)))
                 (values quoted :escaped quoted)))
              ((and (eq syntax :multiple-escape) (not no-multiple-escapes))
               (setq xr-within-bars (not xr-within-bars))
               (xr-xrtyi stream ignore-whitespace))
              (xr-within-bars (values char :escaped char))
              (t (values translation syntax char)))))))

(defun xr-xruntyi (stream char &optional ignore)
  "Puts back CHAR, the third value of XR-XRTYI."
  (and char (send stream :untyi char)))

(defun read-instance (type stream)
  "Reads what stands between #⊂TYPE and ⊃, by the SI:READ-INSTANCE property of TYPE or its :READ-INSTANCE method."
  (cond ((and (symbolp type) (get type 'read-instance))
         (funcall (get type 'read-instance) type stream))
        ((and (symbolp type) (flavor-defined-p type) (combined-method-specs type :read-instance))
         (send (instantiate-flavor type (list nil) nil) :read-instance type stream))
        (t (ferror 'sys:read-error "#⊂ cannot read an object of type ~S." type))))

(declare-operations :read-instance)

(defun call-old-style-macro (function stream)
  (multiple-value-bind (object ignore splice-p) (funcall function (list-being-read) stream)
    (cond ((not splice-p) object)
          (t (and (cli:listp object) (replace-list-being-read object))
             (values)))))

(defun set-syntax-macro-char (char function &optional (table *readtable*))
  "Makes CHAR call FUNCTION with the list so far and the stream. If its third value is true,
its first replaces the list."
  (set-macro-character char #'(lambda (stream ignore) (call-old-style-macro function stream)) nil table))

(defun set-syntax-#-macro-char (char function &optional (table *readtable*))
  "Like SET-SYNTAX-MACRO-CHAR, for CHAR after #."
  (set-dispatch-macro-character #/# char
                                #'(lambda (stream ignore xr-sharp-argument) (call-old-style-macro function stream))
                                table))

(defun call-maclisp-macro (function stream splicing-p &rest arguments)
  (let* ((*standard-input* stream)
         (object (apply function arguments)))
    (if splicing-p (values-list object) object)))

(defun setsyntax (character syntax argument)
  "Maclisp's way to change the syntax of CHARACTER. SYNTAX is MACRO or SPLICING with a function as ARGUMENT; or SINGLE,
NIL or a character to imitate, with a translation or NIL as ARGUMENT."
  (let ((splicing-p (and syntax (string-equal syntax "SPLICING"))))
    (cond ((or splicing-p (and syntax (string-equal syntax "MACRO")))
           (set-macro-character character
                                #'(lambda (stream ignore) (call-maclisp-macro argument stream splicing-p))))
          (t (cond ((null syntax))
                   ((string-equal syntax "SINGLE") (set-syntax-from-description character 'single))
                   (t (set-syntax-from-char character (aref (string syntax) 0))))
             (and (numberp argument) (set-character-translation character argument))))
    t))

(defun setsyntax-sharp-macro (character type function &optional (table *readtable*))
  "Maclisp's way to define CHARACTER after #. TYPE is MACRO, SPLICING, PEEK-MACRO or PEEK-SPLICING."
  (let ((peek-p (string-search "PEEK" (string type)))
        (splicing-p (string-search "SPLICING" (string type))))
    (set-dispatch-macro-character #/# character
                                  (and function
                                       #'(lambda (stream char number)
                                           (and peek-p (send stream :untyi char))
                                           (call-maclisp-macro function stream splicing-p number)))
                                  table)))

(defsetf rdtbl-names set-rdtbl-names)

(defun readlist (characters)
  "The object that a list of characters spells. Each may be an integer, a character object, a string or a symbol."
  (values (read-from-string (with-output-to-string (text)
                              (dolist (char characters)
                                (tyo (aref (string char) 0) text))))))
