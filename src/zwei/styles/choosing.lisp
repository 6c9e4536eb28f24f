;;; -*- Mode: Lisp; Package: ZWEI; Base: 10 -*-
;;; Choosing which editor ZMACS behaves as.  Nothing else of the styles is loaded until one is chosen.

(defvar *style-systems*
        '(("Mince" . "mince") ("Perfect Writer" . "perfect-writer") ("MG" . "mg") ("MicroEMACS" . "microemacs")
          ("Hemlock" . "hemlock"))
  "An alist of the styles that come with the machine, and the systems that define them.")
(defvar *styles* nil "An alist of the names of the styles that have been defined, and the styles.")
(defvar *editor-style* nil "The style of every ZMACS frame, or NIL for ZMACS itself. SET-EDITOR-STYLE changes it.")

(defun style-names ()
  (remove-duplicates `("ZMACS" ,@(mapcar #'car *style-systems*) ,@(mapcar #'car *styles*))
                     :test #'string-equal :from-end t))

(defun find-style (name)
  "The style called NAME, which is loaded if need be. ZMACS itself is NIL."
  (let* ((name (string-subst-char #\space #/- (string name)))
         (system (cdr (ass #'string-equal name *style-systems*))))
    (when system
      (si:require-system system))
    (cond ((string-equal name "ZMACS") nil)
          ((cdr (ass #'string-equal name *styles*)))
          (t (multiple-value-bind (file line) (fs:load-position)
               (barf "~@[~{~A, line ~D: ~}~]~A is not an editor style.  The styles are ~{~A~^, ~}."
                     (and line (list file line)) name (style-names)))))))

(defmethod (zmacs-frame :style) ()
  *editor-style*)

(defun adopt-style ()
  "Makes this editor take on the style that has been chosen."
  (tell-style :abandoned)
  (setq *style* *editor-style*)
  (setf (window-mark-p *window*) nil)
  (condition-case (problem) (with-interval (*interval*) (tell-style :adopted))
    ((barf fs:file-error)
     ;; The complaint about a startup file waits behind what ED has asked for, whose messages would replace it.
     (beep)
     (send *window* :force-kbd-input (list :redisplay 'typein-line "~A" (send problem :report-string)))))
  dis-text)

(defun set-editor-style (name)
  "Makes ZMACS behave as the editor called NAME, a string or a symbol. An init file may call this.
Buffers, files and what can be undone stay as they are."
  (setq *editor-style* (find-style name))
  (dolist (frame *zmacs-frames*)
    (unless (eq frame *editor*)
      (send frame :force-kbd-input '(:execute adopt-style))))
  (when (memq *editor* *zmacs-frames*)
    (adopt-style))
  name)

(defcom com-set-editor-style
        "Makes the editor behave as ZMACS, Mince, Perfect Writer, MG, MicroEMACS or Hemlock." ()
  (multiple-value-bind (entry typed) (completing-read "Editor style:" (style-names) :mode :permissive)
    (set-editor-style (or entry (nth-value 2 (complete-string typed (style-names))) typed)))
  dis-text)

(set-comtab *zmacs-comtab* nil '(com-set-editor-style))

(si:journal-calls 'set-editor-style #'(lambda (name) (values (si:quoted-call 'set-editor-style name) 'editor-style)))
